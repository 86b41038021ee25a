// A service that books transfers, and asks of each new one whether it closes a ring. The wallets are made up.

CREATE CONSTRAINT wallet_id IF NOT EXISTS FOR (wallet:Wallet) REQUIRE wallet.id IS UNIQUE;

MATCH (wallet:Wallet) DETACH DELETE wallet;

UNWIND [['w1', 'w2', 900], ['w2', 'w3', 880], ['w3', 'w4', 20], ['w3', 'w5', 860]] AS transfer
MERGE (payer:Wallet {id: transfer[0]})
MERGE (payee:Wallet {id: transfer[1]})
CREATE (payer)-[:SENT {amount: transfer[2]}]->(payee);

// The service sends this for each transfer, with the first line's values as parameters. A map as the graph sees the
// transfer before it is committed, so the service can still roll it back. With `bind`, the call searches outward from
// both wallets, from the quieter side first, and stops at the first way back. Only if both sides must pass very busy
// wallets in vain does it read the whole ledger.
WITH 'w5' AS from, 'w1' AS to, 850 AS amount
MATCH (payer:Wallet {id: from}), (payee:Wallet {id: to})
CREATE (payer)-[:SENT {amount: amount}]->(payee)
WITH payer, payee, amount
CALL planar.match.exists({nodeLabels: 'Wallet', relationshipTypes: 'SENT'},
  '(payee)-[back:SENT*1..5]->(payer) WHERE all(t IN back WHERE t.amount >= $least)',
  {bind: {payer: payer, payee: payee}, params: {least: 0.9 * amount}}) YIELD found, nodes
RETURN found, [wallet IN nodes | wallet.id] AS wayBack;
// => true, [w1, w2, w3, w5]

// Two transfers that are booked at the same moment do not see each other, and may close a ring together. To catch those,
// ask again after the commit. A named graph that refreshes holds each commit whole, and reads only what has changed.
CALL planar.graph.project('wallets', 'Wallet', 'SENT', {ifExists: 'replaceIfDifferent', onChange: 'refresh'})
YIELD graphName
MATCH (payer:Wallet {id: 'w5'})
CALL planar.match.count(graphName, '(a)-[*2..6]->(a)', {bind: {a: payer}}) YIELD count, stats
RETURN count, stats.stale;
// => 1, false
