// Finds which one or two lines leave which substations without supply, and what that costs.
// Run load-edge-csv.cypher first. Birch and Cedar have the power stations here. `supply` also takes a label.

// Each substation's demand in megawatts. One without the property counts as 0.
UNWIND [['Elm', 12.0], ['Fir', 7.5], ['Gorse', 4.0], ['Hazel', 1.5], ['Ivy', 30.0]] AS demand
MATCH (n:Substation {name: demand[0]}) SET n.mw = demand[1];

// Single failures, ranked by the load that is lost. `separatedWeight` is the total of all separated nodes, while
// `separated` is only a sample of 100 unless `sampleSize` says otherwise.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts({nodeLabels: 'Substation'},
  {supply: plants, maxSize: 1, nodeWeight: 'mw', sampleSize: 'all'}) YIELD cut, separatedWeight, separated
RETURN startNode(cut[0]).name + '-' + endNode(cut[0]).name AS line, separatedWeight AS lostMw,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS dark
ORDER BY lostMw DESC;
// => Ash-Gorse, 35.5, [Gorse, Hazel, Ivy]
// => Gorse-Ivy, 30.0, [Ivy]
// => Gorse-Hazel, 1.5, [Hazel]

// A given scenario: a storm takes Gorse and both lines into the loop of Elm and Fir.
MATCH (plant:Substation {name: 'Birch'}), (gorse:Substation {name: 'Gorse'}),
  (:Substation {name: 'Cedar'})-[one]-({name: 'Elm'}), (:Substation {name: 'Dale'})-[other]-({name: 'Fir'})
CALL planar.connectivity.outage({nodeLabels: 'Substation'}, [gorse, one, other], {supply: plant, nodeWeight: 'mw'})
YIELD separatedWeight, islands
RETURN separatedWeight + gorse.mw AS lostMw, [island IN islands | size(island)] AS sizes;
// => 55.0, [2, 1, 1]

// Pairs of lines that cause an outage only together: while one is out for repair, the other must not fail.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts('grid', {supply: plants}) YIELD cut, separated
WHERE size(cut) = 2
RETURN COLLECT { UNWIND cut AS r RETURN startNode(r).name + '-' + endNode(r).name AS line ORDER BY line } AS lines,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS dark
ORDER BY lines;
// => [Cedar-Elm, Elm-Fir], [Elm]
// => [Cedar-Elm, Fir-Dale], [Elm, Fir]
// => [Elm-Fir, Fir-Dale], [Fir]

// What-if: a generator at Hazel feeds its spur from the other end, so only Ivy still depends on one line.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar', 'Hazel'] RETURN n } AS plants
CALL planar.connectivity.edgeCuts('grid', {supply: plants, maxSize: 1}) YIELD separated
RETURN [n IN separated | n.name] AS dark;
// => [Ivy]

// The same question for whole substations.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar', 'Hazel'] RETURN n } AS plants
CALL planar.connectivity.cuts('grid', {supply: plants, maxSize: 1}) YIELD cut, separated
RETURN cut[0].name AS station, [n IN separated | n.name] AS dark;
// => Gorse, [Ivy]
