// Stores for each county how many triangles and rings of four it is in, as features for learning. Needs load-counties.
// In Neo4j Browser, put :auto before a statement that runs IN TRANSACTIONS.

UNWIND [{key: 'triangles', size: 3}, {key: 'squares', size: 4}] AS feature
CALL planar.match.countByNode('counties', planar.pattern.cycle(feature.size), {induced: true}) YIELD node, count
CALL (node, feature, count) {
  SET node[feature.key] = count
} IN TRANSACTIONS OF 1000 ROWS;

// A county that is in no occurrence got no row, and so has no property.
MATCH (county:County)
RETURN sum(coalesce(county.triangles, 0)) / 3 AS triangles, sum(coalesce(county.squares, 0)) / 4 AS squares;
// => 5563, 363
