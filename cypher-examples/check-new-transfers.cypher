// A service that books transfers, and asks of each new one whether it closes a ring. The wallets are made up.

CREATE CONSTRAINT wallet_id IF NOT EXISTS FOR (wallet:Wallet) REQUIRE wallet.id IS UNIQUE;

MATCH (wallet:Wallet) DETACH DELETE wallet;

CREATE (:Wallet:Exchange {id: 'w6'});

UNWIND [
  ['w1', 'w2', 900], ['w2', 'w3', 880], ['w3', 'w4', 20], ['w3', 'w5', 860], ['w1', 'w6', 5000], ['w6', 'w5', 4000]
] AS transfer
MERGE (payer:Wallet {id: transfer[0]})
MERGE (payee:Wallet {id: transfer[1]})
CREATE (payer)-[:SENT {amount: transfer[2]}]->(payee);

// The service sends this for each transfer, with the first line's values as parameters. A map as the graph sees the
// transfer before it is committed, so the service can still roll it back. `through` keeps only the rings that hold this
// transfer, and the call reads outward from its two wallets. `without` leaves out the exchanges, which are known to be
// honest and are so busy that a search through them would read the whole ledger.
WITH 'w5' AS from, 'w1' AS to, 850 AS amount
MATCH (payer:Wallet {id: from}), (payee:Wallet {id: to})
CREATE (payer)-[new:SENT {amount: amount}]->(payee)
WITH new, COLLECT { MATCH (exchange:Exchange) RETURN exchange } AS exchanges
CALL planar.match.stream({nodeLabels: 'Wallet', relationshipTypes: 'SENT'},
  '(a)-[ring*2..6]->(a) WHERE all(t IN ring WHERE t.amount >= $least)',
  {through: new, without: exchanges, params: {least: 0.9 * new.amount}}) YIELD nodes
RETURN COLLECT { UNWIND nodes AS wallet RETURN wallet.id ORDER BY wallet.id } AS ring;
// => [w1, w2, w3, w5]

// If one way back is enough, bind the two ends of a path. `exists` then reads from the quieter side first, and stops
// as soon as the two sides meet.
MATCH (payer:Wallet {id: 'w5'}), (payee:Wallet {id: 'w1'})
CALL planar.match.exists({nodeLabels: 'Wallet', relationshipTypes: 'SENT'}, '(payee)-[*1..5]->(payer)',
  {bind: {payer: payer, payee: payee}}) YIELD found, nodes
RETURN found, [wallet IN nodes | wallet.id] AS wayBack;
// => true, [w1, w6, w5]

// Two transfers that are booked at the same moment do not see each other, and may close a ring together. To catch those,
// ask again after the commit, for a batch of transfers at once: a ring that holds several of them still counts once.
// A named graph that refreshes holds each commit whole, and reads only what has changed.
CALL planar.graph.project('wallets', 'Wallet', 'SENT', {ifExists: 'replaceIfDifferent', onChange: 'refresh'})
YIELD graphName
MATCH (:Wallet)-[recent:SENT WHERE recent.amount IN [850, 860]]->(:Wallet)
WITH graphName, collect(recent) AS batch
CALL planar.match.count(graphName, '(a)-[*2..6]->(a)', {through: batch}) YIELD count, stats
RETURN count, stats.stale;
// => 2, false
