// Finds the logic gates in a made-up CMOS netlist. A transistor has a GATE relationship to one net, and a CHANNEL to
// each of two others, since its source and drain can be exchanged. The two supply rails touch every gate, and so are hubs.

UNWIND [
  // A NAND of a and b, an inverter, and a NAND whose inputs are tied together.
  ['p1', 'p', 'a', 'vdd', 'x'], ['p2', 'p', 'b', 'vdd', 'x'], ['n1', 'n', 'a', 'x', 'm1'], ['n2', 'n', 'b', 'm1', 'gnd'],
  ['p3', 'p', 'x', 'vdd', 'y'], ['n3', 'n', 'x', 'y', 'gnd'],
  ['p4', 'p', 'y', 'vdd', 'z'], ['p5', 'p', 'y', 'vdd', 'z'], ['n4', 'n', 'y', 'z', 'm2'], ['n5', 'n', 'y', 'm2', 'gnd']
] AS row
MERGE (transistor:Transistor {name: row[0], kind: row[1]})
MERGE (input:Net {name: row[2]})
MERGE (transistor)-[:GATE]->(input)
FOREACH (name IN row[3..] | MERGE (net:Net {name: name}) MERGE (transistor)-[:CHANNEL]->(net));

CALL planar.graph.project('netlist', ['Transistor', 'Net'], ['GATE', 'CHANNEL'],
  {nodeProperties: ['name', 'kind'], ifExists: 'replace'}) YIELD nodeCount;
// => 19

// Inverters.
CALL planar.match.stream('netlist', '
  ({name: "vdd"})<-[:CHANNEL]-(p {kind: "p"})-[:CHANNEL]->(out)<-[:CHANNEL]-(n {kind: "n"})-[:CHANNEL]->({name: "gnd"}),
  (p)-[:GATE]->(input)<-[:GATE]-(n)') YIELD binding
RETURN binding.input.name AS input, binding.out.name AS output;
// => x, y

// NAND gates. The net between the two n-transistors must lead nowhere else.
CALL planar.match.stream('netlist', '
  (vdd {name: "vdd"})<-[:CHANNEL]-(pa {kind: "p"})-[:CHANNEL]->(out)<-[:CHANNEL]-(pb {kind: "p"})-[:CHANNEL]->(vdd),
  (out)<-[:CHANNEL]-(na {kind: "n"})-[:CHANNEL]->(mid)<-[:CHANNEL]-(nb {kind: "n"})-[:CHANNEL]->({name: "gnd"}),
  (pa)-[:GATE]->(a)<-[:GATE]-(na), (pb)-[:GATE]->(b)<-[:GATE]-(nb)
  WHERE COUNT { (mid)--() } = 2') YIELD binding
RETURN binding.a.name AS first, binding.b.name AS second, binding.out.name AS output;
// => a, b, x

// That missed the last gate: the nodes of an occurrence are distinct, so a and b cannot be one net. A gate with tied
// inputs needs a pattern of its own, and so does one with an input on a supply rail.
CALL planar.match.stream('netlist', '
  (vdd {name: "vdd"})<-[:CHANNEL]-(pa {kind: "p"})-[:CHANNEL]->(out)<-[:CHANNEL]-(pb {kind: "p"})-[:CHANNEL]->(vdd),
  (out)<-[:CHANNEL]-(na {kind: "n"})-[:CHANNEL]->(mid)<-[:CHANNEL]-(nb {kind: "n"})-[:CHANNEL]->({name: "gnd"}),
  (pa)-[:GATE]->(a)<-[:GATE]-(na), (pb)-[:GATE]->(a)<-[:GATE]-(nb)
  WHERE COUNT { (mid)--() } = 2') YIELD binding
RETURN binding.a.name AS input, binding.out.name AS output;
// => y, z
