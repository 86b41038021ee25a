// Finds the blocks of a town from its streets: the faces of the map that the corners' places give.

// A made-up town of three blocks, with a dead end, and a flyover from A to G.
UNWIND [['A', 0, 0], ['B', 1, 0], ['C', 3, 0], ['D', 0, 1], ['E', 1, 1], ['F', 3, 1], ['G', 3, 2], ['H', 0, 2], ['I', 2, 0.5]] AS row
MERGE (corner:Corner {name: row[0]})
SET corner.location = point({longitude: 11.57 + row[1] / 1000.0, latitude: 49.94 + row[2] / 1000.0});

UNWIND [['Mill Road', 'ABC'], ['High Street', 'DEF'], ['North Road', 'HG'], ['West Lane', 'ADH'], ['Church Lane', 'BE'],
  ['East Lane', 'CFG'], ['The Close', 'CI'], ['Flyover', 'AG']] AS street
UNWIND range(1, size(street[1]) - 1) AS i
MATCH (a:Corner {name: substring(street[1], i - 1, 1)}), (b:Corner {name: substring(street[1], i, 1)})
MERGE (a)-[:STREET {name: street[0], bridge: street[0] = 'Flyover'}]->(b);

// A bridge bounds no block, so project the streets on the ground. Without such a property, {crossings: 'skip'} would
// leave out the bridge and also the streets below it.
CALL planar.graph.drop('town', false) YIELD graphName FINISH;

MATCH (a:Corner)-[street:STREET {bridge: false}]->(b)
RETURN planar.graph.project('town', a, b, street, {nodeProperties: ['location']}).edgeCount;
// => 11

// Each block with its area in square metres and the streets that it lies on.
CALL planar.planarity.faces('town', {coordinates: 'location'}) YIELD relationships, area, isOuter
WHERE NOT isOuter
RETURN 100 * toInteger(round(area / 100)) AS area,
  COLLECT { UNWIND relationships AS street RETURN DISTINCT street.name ORDER BY street.name } AS streets
ORDER BY area;
// => 8000, [Church Lane, High Street, Mill Road, West Lane]
// => 15900, [Church Lane, East Lane, High Street, Mill Road, The Close]
// => 23900, [East Lane, High Street, North Road, West Lane]

// A street with the same face on both sides is a dead end, or the only way to some part of the town.
CALL planar.planarity.faces('town', {coordinates: 'location'}) YIELD faceId, relationships
UNWIND relationships AS street
WITH faceId, street, count(*) AS sides WHERE sides = 2
RETURN street.name;
// => The Close
