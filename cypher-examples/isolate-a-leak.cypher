// Finds the fewest valves that isolate a leak, and who then loses water. The network is made up: a ring main with a
// branch. A check valve lets water pass only in the direction of its relationship.

CREATE (tank:Fitting:Tank {name: 'Tank'})
FOREACH (row IN [['A', 2.0], ['B', 3.0], ['C', 1.0], ['D', 4.5], ['E', 2.5], ['F', 6.0], ['G', 0.5]] |
  CREATE (:Fitting {name: row[0], litresPerSecond: row[1]}));

UNWIND [['Tank', 'A', 50], ['B', 'C', 120], ['D', 'A', 300], ['E', 'F', 80]] AS pipe
MATCH (a:Fitting {name: pipe[0]}), (b:Fitting {name: pipe[1]})
CREATE (a)-[:PIPE {metres: pipe[2]}]->(b);

UNWIND [['A', 'B', 'V1'], ['C', 'D', 'V2'], ['C', 'E', 'V3']] AS valve
MATCH (a:Fitting {name: valve[0]}), (b:Fitting {name: valve[1]})
CREATE (a)-[:VALVE {name: valve[2]}]->(b);

MATCH (d:Fitting {name: 'D'}), (f:Fitting {name: 'F'}), (g:Fitting {name: 'G'})
CREATE (d)-[:PIPE {metres: 200}]->(g), (f)-[:CHECK_VALVE]->(g);

// The pipe from B to C bursts. The bottleneck is the fewest valves that keep the tank's water from it. V3 can stay open,
// since the check valve lets nothing flow back from G. For the same reason E and F run dry too.
MATCH (b:Fitting {name: 'B'})-[:PIPE]-(c:Fitting {name: 'C'})
CALL planar.connectivity.bottleneck({nodeLabels: 'Fitting'}, 'Tank', [b, c],
  {canFail: {relationshipTypes: 'VALVE'}, oneWay: 'CHECK_VALVE'}) YIELD cutRelationships AS valves
CALL planar.connectivity.outage({nodeLabels: 'Fitting'}, valves,
  {supply: 'Tank', oneWay: 'CHECK_VALVE', nodeWeight: 'litresPerSecond'}) YIELD separated, separatedWeight
RETURN COLLECT { UNWIND valves AS v RETURN v.name ORDER BY v.name } AS close,
  COLLECT { UNWIND separated AS n RETURN n.name ORDER BY n.name } AS dry, separatedWeight AS litresPerSecond;
// => [V1, V2], [B, C, E, F], 12.5

// The network's independent cycles, as a hydraulic model needs them. Valves have no length.
CALL planar.connectivity.cycleBasis({nodeLabels: 'Fitting'}, {weight: 'metres', defaultWeight: 0}) YIELD nodes, length
RETURN COLLECT { UNWIND nodes AS n RETURN n.name ORDER BY n.name } AS loop, length AS metres;
// => [C, D, E, F, G], 280.0
// => [A, B, C, D], 420.0
