// Plans a working route and a backup through a made-up fibre network, at the least total length.

UNWIND [['Port', 'Mill', 10], ['Mill', 'Ford', 10], ['Ford', 'Peak', 10], ['Mill', 'Peak', 30], ['Port', 'Ford', 40]] AS duct
MERGE (a:Exchange {name: duct[0]})
MERGE (b:Exchange {name: duct[1]})
MERGE (a)-[:FIBRE {km: duct[2]}]->(b);

// The shortest route passes both Mill and Ford, so it leaves no room for a backup.
MATCH (from:Exchange {name: 'Port'}), (to:Exchange {name: 'Peak'})
CALL planar.connectivity.between({nodeLabels: 'Exchange'}, from, to, {weight: 'km', routes: 1}) YIELD paths, cost
RETURN [n IN paths[0] | n.name] AS route, cost;
// => [Port, Mill, Ford, Peak], 30.0

// Asked for together, the two routes share no exchange. The cheaper comes first.
// With disjoint: 'relationships' they could share exchanges, but no fibre.
MATCH (from:Exchange {name: 'Port'}), (to:Exchange {name: 'Peak'})
CALL planar.connectivity.between({nodeLabels: 'Exchange'}, from, to, {weight: 'km', routes: 2})
YIELD paths, relationships, cost
RETURN [n IN paths[0] | n.name] AS working, [n IN paths[1] | n.name] AS backup,
  [route IN relationships | reduce(km = 0, fibre IN route | km + fibre.km)] AS km, cost;
// => [Port, Mill, Peak], [Port, Ford, Peak], [40, 50], 90.0

// Neo4j Browser draws both routes.
MATCH (from:Exchange {name: 'Port'}), (to:Exchange {name: 'Peak'})
CALL planar.connectivity.between({nodeLabels: 'Exchange'}, from, to, {weight: 'km', routes: 2})
YIELD paths, relationships
RETURN paths, relationships;
// => 1 row
