// Finds roads that meet on the map, or nearly do, but not in the graph, so that no route can turn between them.

// Made-up roads, in metres. Five run up to or across Long Road, and only the viaduct is meant not to join it.
UNWIND [['Long Road', 0, 0, 400, 0, 0], ['Cross Street', 100, -50, 100, 50, 0], ['Side Street', 200, 0, 200, 80, 0],
  ['Viaduct', 280, -60, 320, 60, 1], ['New Road', 400, 0, 480, 30, 0], ['Short Lane', 350, -70, 350, -0.4, 0]] AS row
MERGE (a:RoadEnd {name: row[0] + ' start', x: row[1], y: row[2]})
MERGE (b:RoadEnd {name: row[0] + ' end', x: row[3], y: row[4]})
MERGE (a)-[:SEGMENT {name: row[0], level: row[5]}]->(b);

// Where two roads on one level meet, a junction is missing: they cross, one ends on the other, or a node is duplicated.
// The tolerance also finds a road that stops up to a metre short.
CALL planar.planarity.crossings({nodeLabels: 'RoadEnd', relationshipTypes: 'SEGMENT'},
  {coordinates: ['x', 'y'], tolerance: 1})
YIELD nodes, relationships, location, distance
WITH relationships, location, distance, size([n IN nodes WHERE n.x = location.x AND n.y = location.y]) AS ends
RETURN location.x AS x, COLLECT { UNWIND relationships AS road RETURN road.name ORDER BY road.name } AS roads,
  CASE WHEN relationships[0].level <> relationships[1].level THEN 'bridge or tunnel'
       WHEN distance > 0 THEN 'stops ' + round(distance, 1) + ' m short'
       ELSE ['crossing', 'ends on the other', 'node twice'][ends] END AS finding
ORDER BY x;
// => 100.0, [Cross Street, Long Road], crossing
// => 200.0, [Long Road, Side Street], ends on the other
// => 300.0, [Long Road, Viaduct], bridge or tunnel
// => 350.0, [Long Road, Short Lane], stops 0.4 m short
// => 400.0, [Long Road, New Road], node twice

// A picture with the missing junctions in colour.
CALL planar.planarity.crossings({nodeLabels: 'RoadEnd', relationshipTypes: 'SEGMENT'},
  {coordinates: ['x', 'y'], tolerance: 1})
YIELD relationships WHERE relationships[0].level = relationships[1].level
WITH collect(relationships) AS pairs
CALL planar.draw.svg({nodeLabels: 'RoadEnd', relationshipTypes: 'SEGMENT'},
  {coordinates: ['x', 'y'], highlight: [pairs], legend: ['Roads with a missing junction']}) YIELD svg
RETURN svg;
// => 1 row
