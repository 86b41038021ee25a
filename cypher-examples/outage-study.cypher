// Finds which failures leave which substations without supply, and what that costs.
// Run load-edge-csv.cypher first. Birch and Cedar have the power stations here. `supply` also takes a label.

// Each substation's demand in megawatts. One without the property counts as 0.
UNWIND [['Elm', 12.0], ['Fir', 7.5], ['Gorse', 4.0], ['Hazel', 1.5], ['Ivy', 30.0]] AS demand
MATCH (n:Substation {name: demand[0]}) SET n.mw = demand[1];

// The worst failures of up to three lines, ranked by the load that is lost. Each area has one row.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
CALL planar.connectivity.worst({nodeLabels: 'Substation'}, plants, {maxSize: 3, nodeWeight: 'mw'})
YIELD cutRelationships, lostWeight, lost
RETURN COLLECT { UNWIND cutRelationships AS r RETURN startNode(r).name + '-' + endNode(r).name AS line ORDER BY line } AS lines,
  lostWeight AS lostMw, COLLECT { UNWIND lost AS n RETURN n.name ORDER BY n.name } AS dark;
// => [Ash-Birch, Ash-Cedar, Ash-Dale], 35.5, [Ash, Gorse, Hazel, Ivy]
// => [Ash-Gorse], 35.5, [Gorse, Hazel, Ivy]
// => [Cedar-Elm, Fir-Dale], 19.5, [Elm, Fir]

// The worst two when one or two substations fail, other than the plants. A failed substation loses its own load too.
WITH COLLECT { MATCH (n:Substation) WHERE n.name IN ['Birch', 'Cedar'] RETURN n } AS plants
WITH plants, COLLECT { MATCH (n:Substation) WHERE NOT n IN plants RETURN n } AS others
CALL planar.connectivity.worst({nodeLabels: 'Substation'}, plants, {canFail: others, nodeWeight: 'mw', limit: 2})
YIELD cut, lostWeight, lostCount
RETURN COLLECT { UNWIND cut AS n RETURN n.name ORDER BY n.name } AS stations, lostWeight AS lostMw, lostCount;
// => [Ash], 35.5, 4
// => [Dale, Elm], 19.5, 3

// A given scenario: a storm takes Gorse and both lines into the loop of Elm and Fir.
MATCH (plant:Substation {name: 'Birch'}), (gorse:Substation {name: 'Gorse'}),
  (:Substation {name: 'Cedar'})-[one]-({name: 'Elm'}), (:Substation {name: 'Dale'})-[other]-({name: 'Fir'})
CALL planar.connectivity.outage({nodeLabels: 'Substation'}, [gorse, one, other], {supply: plant, nodeWeight: 'mw'})
YIELD separatedWeight, islands
RETURN separatedWeight + gorse.mw AS lostMw, [island IN islands | size(island)] AS sizes;
// => 55.0, [2, 1, 1]

// Every pair of lines that causes an outage although neither does alone: while one is out for repair, the other must
// not fail. `separated` is only a sample of 100, unless `sampleSize` says otherwise.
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
