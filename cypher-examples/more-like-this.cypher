// Takes a stored subgraph as the pattern, and finds the others like it. The companies and people are made up.

UNWIND [
  ['Ada', 'Alder', 'Aspen', 'offshore'], ['Ben', 'Birch', 'Beech', 'offshore'], ['Cy', 'Cedar', 'Cherry', 'local']
] AS row
MERGE (owner:Owner {name: row[0]})
MERGE (first:Company {name: row[1], seat: 'local'})
MERGE (second:Company {name: row[2], seat: row[3]})
MERGE (owner)-[:OWNS]->(first)
MERGE (first)-[:INVOICES]->(second)
MERGE (second)-[:LENDS_TO]->(owner);

// The known case as a pattern. Names and values are quoted, so no stored text can change its meaning.
MATCH known = (ada:Owner {name: 'Ada'})-->()-->()-->(ada)
RETURN planar.pattern.of(known) AS pattern;
// => (v0:Owner), (v1:Company), (v2:Company), (v0)-[:OWNS]->(v1), (v1)-[:INVOICES]->(v2), (v2)-[:LENDS_TO]->(v0)

// Others with the same shape and the same seats. `without` leaves out the known case, and whatever shares a node with it.
MATCH known = (ada:Owner {name: 'Ada'})-->()-->()-->(ada)
CALL planar.match.stream({nodeLabels: ['Owner', 'Company']}, planar.pattern.of(known, {nodeProperties: ['seat']}),
  {without: nodes(known)}) YIELD binding
RETURN binding.v0.name AS owner, binding.v2.name AS lender;
// => Ben, Beech
