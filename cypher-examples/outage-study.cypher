// Finds which one or two lines leave which substations without supply. Run load-edge-csv.cypher first.
// Birch and Cedar have the power stations here. `supply` also takes a label.

// Single failures, the worst first.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts('grid', {supply: plants, maxSize: 1}) YIELD cut, separatedCount, separated
RETURN startNode(cut[0]).name + '-' + endNode(cut[0]).name AS line,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS dark
ORDER BY separatedCount DESC, line;
// => Ash-Gorse, [Gorse, Hazel, Ivy]
// => Gorse-Hazel, [Hazel]
// => Gorse-Ivy, [Ivy]

// Lines that are harmless apart: while one is out for repair, the other must hold.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts('grid', {supply: plants}) YIELD cut, separated
WHERE size(cut) = 2
RETURN COLLECT { UNWIND cut AS r RETURN startNode(r).name + '-' + endNode(r).name AS line ORDER BY line } AS lines,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS dark
ORDER BY lines;
// => [Cedar-Elm, Elm-Fir], [Elm]
// => [Cedar-Elm, Fir-Dale], [Elm, Fir]
// => [Elm-Fir, Fir-Dale], [Fir]

// What-if: a generator at Hazel feeds its spur from the other end, so only Ivy still hangs on one line.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar', 'Hazel'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts('grid', {supply: plants, maxSize: 1}) YIELD separated
RETURN [n IN separated | n.name] AS dark;
// => [Ivy]

// The same question for whole substations.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar', 'Hazel'] RETURN n } AS plants
CALL planar.connectivity.cuts('grid', {supply: plants, maxSize: 1}) YIELD cut, separated
RETURN cut[0].name AS station, [n IN separated | n.name] AS dark;
// => Gorse, [Ivy]
