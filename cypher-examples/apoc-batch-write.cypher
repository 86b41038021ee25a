// Writes matches back in batches, with APOC. Run load-counties.cypher first.

// Stores each group of four counties that all border one another.
CALL apoc.periodic.iterate(
  "CALL planar.match.stream('counties', planar.pattern.clique(4)) YIELD nodes RETURN nodes",
  "CREATE (group:Foursome) FOREACH (county IN nodes | CREATE (county)-[:MEMBER_OF]->(group))",
  {batchSize: 10})
YIELD batches, committedOperations, failedOperations;
// => 3, 27, 0

MATCH (group:Foursome)<-[:MEMBER_OF]-(county:County)
RETURN count(DISTINCT group) AS groups, count(county) AS members;
// => 27, 108

// Removes them again.
MATCH (group:Foursome) DETACH DELETE group;
