// Finds the substations that a grid cannot do without. Run load-edge-csv.cypher first.

// Can one failure split the grid?
CALL planar.connectivity.vertex('grid') YIELD connectivity;
// => 1

// Single points of failure, the worst first. `separated` is a sample of at most 100, and `separatedCount` counts all.
CALL planar.connectivity.cuts('grid', {maxSize: 1}) YIELD cut, separatedCount, separated
RETURN cut[0].name AS station, separatedCount,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS lost
ORDER BY separatedCount DESC;
// => Ash, 3, [Gorse, Hazel, Ivy]
// => Gorse, 2, [Hazel, Ivy]

// Pairs that cut off two or more substations, although neither cuts off any alone. So no pair holds Ash or Gorse;
// planar.connectivity.worst ranks those too.
CALL planar.connectivity.cuts('grid', {minSeparated: 2}) YIELD cut, separated
WHERE size(cut) = 2
RETURN COLLECT { UNWIND cut AS n RETURN n.name ORDER BY n.name } AS pair,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS lost;
// => [Cedar, Dale], [Elm, Fir]

// The 400 kV backbone by itself: every substation there is joined to every other, so it has no cut.
MATCH (a:Substation)-[line:LINE {kv: 400}]->(b)
WITH planar.graph.project('backbone', a, b, line) AS backbone
CALL planar.connectivity.vertex(backbone.graphName) YIELD connectivity, cut
CALL planar.graph.drop(backbone.graphName) YIELD graphName
RETURN connectivity, cut;
// => 3, null
