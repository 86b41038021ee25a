// Results that Neo4j Browser draws. Paste one query at a time, after load-counties.cypher.
// To see only the relationships that a query returns, untick "Connect result nodes" in Browser's settings.
// The demo does that for you. Browser places the nodes itself; draw-pictures.cypher draws them at their coordinates.

// A match: six counties in a ring around a seventh, in Colorado.
CALL planar.match.stream('counties',
  '(hub {state: "Colorado"})--(a)--(b)--(c)--(d)--(e)--(f)--(a), (b)--(hub)--(c), (d)--(hub)--(e), (f)--(hub)',
  {induced: true, limit: 1})
YIELD nodes, relationships;
// => 1 row

// A cut: two counties in Maine, the 14 that they cut off, and the neighbours on their other side.
CALL planar.connectivity.cuts('counties', {minSeparated: 14}) YIELD cut, separated
RETURN COLLECT { UNWIND cut + separated AS county MATCH border = (county)-[:BORDERS]-() RETURN border } AS borders;
// => 1 row

// An obstruction: borders that cannot all be drawn without a crossing.
CALL planar.planarity.check('counties') YIELD nodes, relationships;
// => 1 row
