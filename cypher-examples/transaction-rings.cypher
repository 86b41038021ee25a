// Finds rings where each transfer is a node between two wallets, and rings of exchange rates. All of it is made up.

UNWIND [
  ['A', 'B', '2026-03-02', '900'], ['B', 'C', '2026-03-03', '880'], ['C', 'A', '2026-03-06', '860'],
  ['C', 'D', '2026-03-04', '500'], ['D', 'B', '2026-04-20', '480']
] AS row
MERGE (payer:Wallet {name: row[0]})
MERGE (payee:Wallet {name: row[1]})
MERGE (payer)-[:SENT]->(:Tx {day: date(row[2]), amount: row[3]})-[:TO]->(payee);

// Every ring of two to five transfers, once each.
CALL planar.match.stream({nodeLabels: ['Wallet', 'Tx']}, '(a) (()-->(t:Tx)-->()){2,5} (a)') YIELD binding
RETURN size(binding.t) AS transfers, count(*) AS rings;
// => 3, 2

// Rings in time order that close within a week. Outside its brackets, `t` is the list of the transfers. The amounts
// were loaded as text.
CALL planar.match.stream({nodeLabels: ['Wallet', 'Tx']}, '
  (a) ((payer)-[:SENT]->(t:Tx)-[:TO]->() WHERE toFloat(t.amount) > 100){2,5} (a)
  WHERE all(i IN range(0, size(t) - 2) WHERE t[i].day < t[i + 1].day)
    AND last(t).day <= head(t).day + duration({days: 7})') YIELD binding
RETURN [wallet IN binding.payer | wallet.name] AS ring;
// => [A, B, C]

UNWIND [['EUR', 'USD', 1.10], ['USD', 'CHF', 0.90], ['CHF', 'EUR', 1.02], ['USD', 'EUR', 0.90]] AS row
MERGE (sold:Currency {name: row[0]})
MERGE (bought:Currency {name: row[1]})
MERGE (sold)-[:BUYS {rate: row[2]}]->(bought);

// Rings of exchanges that end with more than they began. `reduce` breaks the symmetry of a ring, so `distinct` is needed to give
// each ring once and not once for each start.
CALL planar.match.stream({nodeLabels: 'Currency'},
  '(a)-[t:BUYS*2..4]->(a) WHERE reduce(amount = 1.0, r IN t | amount * r.rate) > 1', {distinct: true}) YIELD nodes
RETURN size(nodes) AS exchanges;
// => 3
