// Finds the city blocks of a town: the faces of the map that its streets form.

// A made-up town of three blocks, with a dead end, a bend in North Road, and a flyover from A to G.
UNWIND [['A', 0, 0], ['B', 1, 0], ['C', 3, 0], ['D', 0, 1], ['E', 1, 1], ['F', 3, 1], ['G', 3, 2], ['H', 0, 2], ['I', 2, 0.5]] AS row
MERGE (corner:Corner {name: row[0]})
SET corner.location = point({longitude: 11.57 + row[1] / 1000.0, latitude: 49.94 + row[2] / 1000.0});

UNWIND [['Mill Road', 'ABC'], ['High Street', 'DEF'], ['North Road', 'HG'], ['West Lane', 'ADH'], ['Church Lane', 'BE'],
  ['East Lane', 'CFG'], ['The Close', 'CI'], ['Flyover', 'AG']] AS street
UNWIND range(1, size(street[1]) - 1) AS i
MATCH (a:Corner {name: substring(street[1], i - 1, 1)}), (b:Corner {name: substring(street[1], i, 1)})
MERGE (a)-[:STREET {name: street[0]}]->(b);

// A course between two corners, as OSMnx stores it. A street without one is straight.
MATCH ()-[street:STREET {name: 'North Road'}]->()
SET street.geometry = 'LINESTRING (11.57 49.942, 11.5715 49.943, 11.573 49.942)';

// Keep every street, and let {crossings: 'split'} make a corner wherever one passes over another. Do not leave out
// those with a bridge tag: OSMnx tags the whole street, and the blocks beside it would merge or open to the outside.
// This lists each city block with its area in square metres and the streets around it.
CALL planar.planarity.faces({nodeLabels: 'Corner'}, {coordinates: 'location', geometry: 'geometry', crossings: 'split'})
YIELD relationships, area, isOuter
WHERE NOT isOuter
RETURN 100 * toInteger(round(area / 100)) AS area,
  COLLECT { UNWIND relationships AS street RETURN DISTINCT street.name ORDER BY street.name } AS streets
ORDER BY area;
// => 700, [Church Lane, Flyover, High Street]
// => 2700, [Church Lane, Flyover, Mill Road]
// => 5300, [Church Lane, Flyover, High Street, West Lane]
// => 6000, [East Lane, Flyover, High Street]
// => 15300, [Church Lane, East Lane, Flyover, High Street, Mill Road, The Close]
// => 29800, [Flyover, High Street, North Road, West Lane]

// The blocks as polygons for QGIS or shapely. The dead end is not part of the fifth outline, which has five corners.
CALL planar.planarity.faces({nodeLabels: 'Corner'}, {coordinates: 'location', geometry: 'geometry', crossings: 'split'})
YIELD wkt, area, isOuter
WHERE NOT isOuter
WITH wkt ORDER BY area
RETURN collect(DISTINCT left(wkt, 7)) AS kinds, collect(size(split(wkt, ',')) - 1) AS corners;
// => [POLYGON], [3, 3, 4, 3, 5, 6]

// How many blocks each block borders on. All six border the flyover, so a join on relationships would make each a
// neighbour of all the others.
CALL planar.planarity.faces({nodeLabels: 'Corner'}, {coordinates: 'location', geometry: 'geometry', crossings: 'split'})
YIELD faceId, neighbors, area, isOuter
WHERE NOT isOuter
WITH faceId, neighbors ORDER BY area
WITH collect(faceId) AS blocks, collect(neighbors) AS lists
RETURN [list IN lists | size([id IN list WHERE id IN blocks])] AS neighbours;
// => [3, 2, 3, 2, 3, 3]
