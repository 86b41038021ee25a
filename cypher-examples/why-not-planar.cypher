// A map whose regions are each contiguous is planar, so an obstruction points at a region in several parts or at an
// error in the data. Run load-counties.cypher first.

CALL planar.planarity.check('counties') YIELD isPlanar;
// => false

// Which states are not planar even by themselves?
MATCH (a:County)
OPTIONAL MATCH (a)-[border:BORDERS]->(b:County {state: a.state})
WITH a.state AS state, planar.graph.project('state ' + a.state, a, b, border) AS graph
CALL planar.planarity.check(graph.graphName) YIELD isPlanar
CALL planar.graph.drop(graph.graphName) YIELD graphName
WITH state WHERE NOT isPlanar
RETURN state ORDER BY state;
// => Louisiana

// The counties where the obstruction branches are the first to look at. The others only lie on paths between them.
CALL planar.planarity.check('counties') YIELD obstruction, nodes, relationships
UNWIND nodes AS county
WITH obstruction, county WHERE size([r IN relationships WHERE county IN [startNode(r), endNode(r)]]) > 2
RETURN obstruction, county.name, county.state ORDER BY county.name;
// => K3,3, Crittenden, Arkansas
// => K3,3, Fayette, Tennessee
// => K3,3, Lauderdale, Tennessee
// => K3,3, Mississippi, Arkansas
// => K3,3, Shelby, Tennessee
// => K3,3, Tipton, Tennessee
