// The pictures that the demo writes, each to a file with the name of its column. Run load-counties.cypher first.
// docs/drawing.md shows how to save one from a server of your own.

// A match: the rings of four counties in Utah that have no border across them.
CALL planar.match.stream('counties', '(a {state: $s})--(b {state: $s})--(c {state: $s})--(d {state: $s})--(a)',
  {induced: true, params: {s: 'Utah'}}) YIELD nodes, relationships
WITH collect(nodes + relationships) AS rings,
  collect(reduce(text = nodes[0].name, n IN tail(nodes) | text + ', ' + n.name)) AS names
CALL planar.draw.svg('counties', {coordinates: 'location', caption: 'name', highlight: rings, around: 1,
  title: 'Rings of four counties in Utah', legend: names}) YIELD svg
RETURN svg AS rings;
// => 1 row

// A cut: two counties in Maine, the 14 that they cut off, and the nearest counties on their other side.
CALL planar.connectivity.cuts('counties', {minSeparated: 14}) YIELD cut, separated
WITH cut, separated,
  COLLECT { UNWIND cut AS c MATCH (c)-[:BORDERS*1..2]-(n) WHERE NOT n IN cut + separated RETURN n } AS otherSide
CALL planar.draw.svg('counties',
  {coordinates: 'location', caption: 'name', highlight: [cut, separated, otherSide], around: 0,
   title: 'Two counties that hold on to the rest of Maine', legend: ['The cut', 'Cut off', 'The other side']}) YIELD svg
RETURN svg AS cut;
// => 1 row

// Why the map is not planar: borders along the Mississippi that cannot all be drawn without a crossing.
CALL planar.planarity.check('counties') YIELD nodes, relationships
CALL planar.draw.svg('counties',
  {coordinates: 'location', caption: 'name', highlight: nodes + relationships, around: 1,
   title: 'Why the county borders are not planar', legend: ['A subdivision of K3,3']}) YIELD svg
RETURN svg AS obstruction;
// => 1 row

// Routes from Oregon to Florida that share no county on the way.
CALL planar.connectivity.between('counties',
  COLLECT { MATCH (n:County {state: 'Oregon'}) RETURN n },
  COLLECT { MATCH (n:County {state: 'Florida'}) RETURN n }) YIELD relationships
CALL planar.draw.svg('counties', {coordinates: 'location', highlight: relationships, around: 100,
  title: 'Routes from Oregon to Florida that share no county',
  legend: [i IN range(1, size(relationships)) | 'Route ' + i + ': ' + size(relationships[i - 1]) + ' borders']}) YIELD svg
RETURN svg AS routes;
// => 1 row
