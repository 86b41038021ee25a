// Finds the blocks of a town from its streets: the faces of the map that the corners' places give.

// A made-up town of three blocks, with a dead end, a bend in North Road, and a flyover from A to G.
UNWIND [['A', 0, 0], ['B', 1, 0], ['C', 3, 0], ['D', 0, 1], ['E', 1, 1], ['F', 3, 1], ['G', 3, 2], ['H', 0, 2], ['I', 2, 0.5]] AS row
MERGE (corner:Corner {name: row[0]})
SET corner.location = point({longitude: 11.57 + row[1] / 1000.0, latitude: 49.94 + row[2] / 1000.0});

UNWIND [['Mill Road', 'ABC'], ['High Street', 'DEF'], ['North Road', 'HG'], ['West Lane', 'ADH'], ['Church Lane', 'BE'],
  ['East Lane', 'CFG'], ['The Close', 'CI'], ['Flyover', 'AG']] AS street
UNWIND range(1, size(street[1]) - 1) AS i
MATCH (a:Corner {name: substring(street[1], i - 1, 1)}), (b:Corner {name: substring(street[1], i, 1)})
MERGE (a)-[:STREET {name: street[0], bridge: street[0] = 'Flyover'}]->(b);

// A course between two corners, as OSMnx stores it. A street without one is straight.
MATCH ()-[street:STREET {name: 'North Road'}]->()
SET street.geometry = 'LINESTRING (11.57 49.942, 11.5715 49.943, 11.573 49.942)';

// A bridge bounds no block, so project the streets on the ground. Without such a property, {crossings: 'skip'} would
// leave out the bridge and also the streets below it, and {crossings: 'split'} would make a corner under it.
CALL planar.graph.drop('town', false) YIELD graphName FINISH;

MATCH (a:Corner)-[street:STREET {bridge: false}]->(b)
RETURN planar.graph.project('town', a, b, street,
  {nodeProperties: ['location'], relationshipProperties: ['geometry']}).edgeCount;
// => 11

// Each block with its area in square metres and the streets that it lies on.
CALL planar.planarity.faces('town', {coordinates: 'location', geometry: 'geometry'}) YIELD relationships, area, isOuter
WHERE NOT isOuter
RETURN 100 * toInteger(round(area / 100)) AS area,
  COLLECT { UNWIND relationships AS street RETURN DISTINCT street.name ORDER BY street.name } AS streets
ORDER BY area;
// => 8000, [Church Lane, High Street, Mill Road, West Lane]
// => 15900, [Church Lane, East Lane, High Street, Mill Road, The Close]
// => 35800, [East Lane, High Street, North Road, West Lane]

// The blocks as polygons for QGIS or shapely. The dead end is no part of its block's outline, which has four corners.
CALL planar.planarity.faces('town', {coordinates: 'location', geometry: 'geometry'}) YIELD wkt, area, isOuter
WHERE NOT isOuter
RETURN left(wkt, 7) AS kind, size(split(wkt, ',')) - 1 AS corners ORDER BY area;
// => POLYGON, 4
// => POLYGON, 4
// => POLYGON, 6

// A street with the same face on both sides is a dead end, or the only way to some part of the town.
CALL planar.planarity.faces('town', {coordinates: 'location', geometry: 'geometry'}) YIELD faceId, relationships
UNWIND relationships AS street
WITH faceId, street, count(*) AS sides WHERE sides = 2
RETURN street.name;
// => The Close
