// The queries that the demo prints. Run load-counties.cypher first.

// How many rings of 3 to 8 counties are there? Each ring counts once.
UNWIND range(3, 8) AS counties
CALL planar.match.count('counties', planar.pattern.cycle(counties)) YIELD count AS rings
RETURN counties, rings;
// => 3, 5563
// => 4, 8276
// => 5, 16837
// => 6, 41199
// => 7, 111561
// => 8, 322563

// Which rings of four in Utah have no border across them?
CALL planar.match.stream('counties', '(a {state: $s})--(b {state: $s})--(c {state: $s})--(d {state: $s})--(a)',
  {induced: true, params: {s: 'Utah'}}) YIELD nodes
RETURN COLLECT { UNWIND nodes AS n RETURN n.name ORDER BY n.name } AS ring ORDER BY ring;
// => [Beaver, Garfield, Sevier, Wayne]
// => [Box Elder, Davis, Tooele, Weber]
// => [Carbon, Emery, Grand, Uintah]
// => [Duchesne, Salt Lake, Summit, Utah]
// => [Emery, Grand, San Juan, Wayne]

// Which counties cut off ten or more others, alone or as a pair of which neither cuts off any alone?
// To rank all double failures, call planar.connectivity.worst.
CALL planar.connectivity.cuts('counties', {minSeparated: 10}) YIELD cut, separatedCount
RETURN COLLECT { UNWIND cut AS n RETURN n.name + ' (' + n.state + ')' AS name ORDER BY name } AS cut, separatedCount
ORDER BY separatedCount DESC, cut LIMIT 3;
// => [Oxford (Maine), York (Maine)], 14
// => [Cumberland (Maine), Oxford (Maine)], 13
// => [Cecil (Maryland), New Castle (Delaware)], 12

// How many routes from Oregon to Florida share no county on the way?
CALL planar.connectivity.between('counties',
  COLLECT { MATCH (n:County {state: 'Oregon'}) RETURN n },
  COLLECT { MATCH (n:County {state: 'Florida'}) RETURN n }) YIELD connectivity
RETURN connectivity AS routes;
// => 12

// A map of connected regions is planar. Is this one, and if not, where is the obstruction?
CALL planar.planarity.check('counties') YIELD isPlanar, obstruction, nodes
RETURN isPlanar, obstruction, COLLECT { UNWIND nodes AS n RETURN DISTINCT n.state ORDER BY n.state } AS states;
// => false, K3,3, [Arkansas, Missouri, Tennessee]
