// Draws a cut in three colours, by copying its surroundings into virtual nodes with APOC. Nothing is stored.
// Run load-counties.cypher first.

CALL planar.connectivity.cuts('counties', {minSeparated: 14}) YIELD cut, separated
WITH cut, separated, COLLECT { UNWIND cut + separated AS n MATCH (n)--(near) RETURN DISTINCT near } AS counties
WITH counties, [n IN counties | apoc.create.vNode(
  [CASE WHEN n IN cut THEN 'Cut' WHEN n IN separated THEN 'CutOff' ELSE 'Rest' END], {name: n.name})] AS copies
UNWIND range(0, size(counties) - 1) AS i
WITH counties, copies, counties[i] AS county, copies[i] AS copy
MATCH (county)-[:BORDERS]->(other) WHERE other IN counties
WITH copy, copies[apoc.coll.indexOf(counties, other)] AS otherCopy
RETURN copy, apoc.create.vRelationship(copy, 'BORDERS', {}, otherCopy) AS border, otherCopy;
// => 42 rows
