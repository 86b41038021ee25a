// Finds rings and functional groups. The molecules, without their hydrogens, were written by a language model for
// this example. A bond is [atom, atom, order].

UNWIND [
  {name: 'ethanol', atoms: 'CCO', bonds: [[0, 1, 1], [1, 2, 1]]},
  {name: 'benzene', atoms: 'CCCCCC', bonds: [[0, 1, 2], [1, 2, 1], [2, 3, 2], [3, 4, 1], [4, 5, 2], [5, 0, 1]]},
  {name: 'naphthalene', atoms: 'CCCCCCCCCC', bonds: [[0, 1, 2], [1, 2, 1], [2, 3, 2], [3, 4, 1], [4, 5, 2], [5, 0, 1],
    [4, 6, 1], [6, 7, 2], [7, 8, 1], [8, 9, 2], [9, 5, 1]]},
  {name: 'caffeine', atoms: 'NCNCCCNCNOOCCC', bonds: [[0, 1, 1], [1, 2, 1], [2, 3, 1], [3, 4, 2], [4, 5, 1], [5, 0, 1],
    [4, 6, 1], [6, 7, 1], [7, 8, 2], [8, 3, 1], [1, 9, 2], [5, 10, 2], [0, 11, 1], [2, 12, 1], [6, 13, 1]]},
  {name: 'methylnaphthalene', atoms: 'CCCCCCCCCCC', bonds: [[0, 1, 1], [1, 2, 2], [2, 3, 1], [3, 4, 2], [4, 5, 1], [5, 0, 2],
    [4, 6, 1], [6, 7, 2], [7, 8, 1], [8, 9, 2], [9, 5, 1], [1, 10, 1]]},
  {name: 'potassium acetate', atoms: 'CCOOK', bonds: [[0, 1, 1], [1, 2, 2], [1, 3, 1]]}
] AS molecule
FOREACH (i IN range(0, size(molecule.atoms) - 1) |
  MERGE (:Atom {molecule: molecule.name, number: i, element: substring(molecule.atoms, i, 1)}))
WITH molecule
UNWIND molecule.bonds AS bond
MATCH (a:Atom {molecule: molecule.name, number: bond[0]}), (b:Atom {molecule: molecule.name, number: bond[1]})
MERGE (a)-[:BOND {order: bond[2]}]->(b);

// `induced` leaves out a ring with a bond across it, such as the rim of ten around naphthalene.
CALL planar.match.stream({nodeLabels: 'Atom'}, '(a)-[*3..10]-(a)', {induced: true}) YIELD nodes
RETURN nodes[0].molecule AS molecule, size(nodes) AS size, count(*) AS rings ORDER BY molecule, size;
// => benzene, 6, 1
// => caffeine, 5, 1
// => caffeine, 6, 1
// => methylnaphthalene, 6, 2
// => naphthalene, 6, 2

// The smallest set of smallest rings, of any size. With `relevant`, equally small alternatives are all listed.
CALL planar.connectivity.cycleBasis({nodeLabels: 'Atom'}, {relevant: true}) YIELD nodes
WITH nodes[0].molecule AS molecule, size(nodes) AS size ORDER BY size
RETURN molecule, collect(size) AS sizes ORDER BY molecule;
// => benzene, [6]
// => caffeine, [5, 6]
// => methylnaphthalene, [6, 6]
// => naphthalene, [6, 6]

// A carbonyl between two nitrogens. The nitrogens may swap, so each such group is one row.
CALL planar.match.stream({nodeLabels: 'Atom'},
  '({element: "N"})--(c {element: "C"})--({element: "N"}), (c)-[{order: 2}]-({element: "O"})') YIELD binding
RETURN binding.c.molecule AS molecule, binding.c.number AS carbon;
// => caffeine, 1

// A substructure with conditions: a ring of five or six that holds an atom other than carbon and a double bond.
CALL planar.match.stream({nodeLabels: 'Atom'}, '
  ring = (a)-[bonds*5..6]-(a)
  WHERE any(atom IN nodes(ring) WHERE atom.element IN ["N", "O", "S"]) AND any(bond IN bonds WHERE bond.order = 2)')
YIELD nodes
RETURN nodes[0].molecule AS molecule, size(nodes) AS size ORDER BY size;
// => caffeine, 5
// => caffeine, 6

// A substructure with degrees: a methyl group, which has one bond, on a nitrogen that has three.
CALL planar.match.stream({nodeLabels: 'Atom'}, '
  (c {element: "C"})--(n {element: "N"}) WHERE COUNT { (c)--() } = 1 AND COUNT { (n)--() } = 3') YIELD binding
RETURN binding.n.molecule AS molecule, binding.n.number AS nitrogen ORDER BY nitrogen;
// => caffeine, 0
// => caffeine, 2
// => caffeine, 6

// Two groups anywhere in one connected component: a ring of six and an oxygen at the end of a chain. Without `sameComponent`,
// benzene's ring would be paired with ethanol's oxygen.
CALL planar.match.stream({nodeLabels: 'Atom'}, '(a)-[*6]-(a), (o {element: "O"}) WHERE COUNT { (o)--() } = 1',
  {sameComponent: true}) YIELD binding
RETURN binding.o.molecule AS molecule, count(*) AS pairs;
// => caffeine, 2

// A component is not always a whole molecule. A salt has two, so `sameComponent` never pairs its ions.
CALL planar.match.count({nodeLabels: 'Atom'}, '(k {element: "K"}), (c)-[{order: 2}]-({element: "O"})',
  {sameComponent: true}) YIELD count;
// => 0

// To match within a molecule, compare a property that identifies it.
CALL planar.match.stream({nodeLabels: 'Atom'},
  '(k {element: "K"}), (c)-[{order: 2}]-({element: "O"}) WHERE k.molecule = c.molecule') YIELD binding
RETURN binding.k.molecule AS molecule;
// => potassium acetate

// A match compares bond orders as they are stored, and knows no aromaticity. Methylnaphthalene is stored with its double
// bonds in other positions, so naphthalene's bond orders find fewer naphthalenes than a chemist expects.
CALL planar.match.stream({nodeLabels: 'Atom'}, '(a)-[{order: 2}]-(b),
  (a)--()-[{order: 2}]-()--()-[{order: 2}]-()--(b), (a)--()-[{order: 2}]-()--()-[{order: 2}]-()--(b)') YIELD binding
RETURN binding.a.molecule AS molecule;
// => naphthalene

// The skeleton alone finds both, but would also find saturated rings. To tell those apart, store aromatic bonds with an
// order of their own when you load the molecules.
CALL planar.match.stream({nodeLabels: 'Atom'}, '(a)--(b), (a)-[*5]-(b), (a)-[*5]-(b)') YIELD binding
RETURN binding.a.molecule AS molecule ORDER BY molecule;
// => methylnaphthalene
// => naphthalene
