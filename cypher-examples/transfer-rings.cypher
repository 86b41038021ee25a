// Finds money that comes back to where it started. The accounts and transfers are made up.

UNWIND [
  ['A', 'B', '09:00', 900], ['B', 'C', '10:00', 880], ['C', 'A', '11:30', 860],
  ['B', 'C', '08:00', 40], ['C', 'D', '12:00', 500], ['D', 'E', '07:00', 480], ['E', 'B', '13:00', 470],
  ['D', 'C', '12:30', 20]
] AS transfer
MERGE (payer:Account {name: transfer[0]})
MERGE (payee:Account {name: transfer[1]})
MERGE (payer)-[:PAID {at: datetime('2026-03-02T' + transfer[2] + 'Z'), amount: transfer[3]}]->(payee);

// Every ring of up to six steps, once each.
CALL planar.match.stream({nodeLabels: 'Account'}, '(a)-[:PAID*2..6]->(a)') YIELD nodes
RETURN size(nodes) AS steps ORDER BY steps;
// => 2
// => 3
// => 4

// Rings in time order, with a step at most two hours after the last and most of the money passed on. Of the two
// transfers from B to C, the row has the one that fits. Return binding.p to see the ring in Neo4j Browser.
CALL planar.match.stream({nodeLabels: 'Account'}, '
  p = (a)-[t:PAID*2..6]->(a)
  WHERE all(i IN range(0, size(t) - 2)
    WHERE t[i].at < t[i + 1].at <= t[i].at + $gap AND t[i + 1].amount >= 0.9 * t[i].amount)',
  {params: {gap: duration('PT2H')}}) YIELD binding
RETURN [account IN nodes(binding.p) | account.name] AS ring, [transfer IN binding.t | transfer.amount] AS amounts;
// => [A, B, C, A], [900, 880, 860]

// The two rings that move the most money. Sorting the rows of `stream` would not do: each has just one of the parallel
// transfers from B to C, and not always the larger.
CALL planar.match.top({nodeLabels: 'Account'}, '(a)-[t:PAID*2..6]->(a)', 'reduce(sum = 0, r IN t | sum + r.amount)',
  {limit: 2}) YIELD nodes, score
RETURN size(nodes) AS steps, score;
// => 3, 2640
// => 4, 2330

// The rings that the small transfer from B to C is in, apart from those that pass A.
MATCH (:Account {name: 'B'})-[small:PAID {amount: 40}]->(), (trusted:Account {name: 'A'})
CALL planar.match.stream({nodeLabels: 'Account'}, '(a)-[t:PAID*2..6]->(a)', {through: small, without: trusted})
YIELD binding
RETURN reduce(sum = 0, r IN binding.t | sum + r.amount) AS moved;
// => 1490
