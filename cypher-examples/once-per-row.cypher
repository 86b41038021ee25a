// With `bind`, a call looks only around the given nodes, so it can run once for each row.
// Run load-counties.cypher first.

// The rings of six that pass through each county of Delaware.
MATCH (county:County {state: 'Delaware'})
CALL planar.match.count('counties', planar.pattern.cycle(6), {bind: {v0: county}}) YIELD count
RETURN county.name AS name, count ORDER BY name;
// => Kent, 21
// => New Castle, 55
// => Sussex, 26

// The same in plain Cypher.
MATCH ring = (county:County {state: 'Delaware'})-[:BORDERS*6]-(county)
WHERE COUNT { UNWIND nodes(ring) AS n RETURN DISTINCT n } = 6
RETURN county.name AS name, count(*) / 2 AS count ORDER BY name;
// => Kent, 21
// => New Castle, 55
// => Sussex, 26

// A variable may be bound to a list. Which counties of Delaware are in a triangle with two of Pennsylvania?
WITH COLLECT { MATCH (n:County {state: 'Pennsylvania'}) RETURN n } AS north
MATCH (county:County {state: 'Delaware'})
CALL planar.match.exists('counties', '(a)--(b)--(c)--(a)', {bind: {a: county, b: north, c: north}}) YIELD found
RETURN county.name AS name, found ORDER BY name;
// => Kent, false
// => New Castle, true
// => Sussex, false
