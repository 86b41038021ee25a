// Exports matches as CSV, with APOC. Run load-edge-csv.cypher first.
// To write a file, give its name in place of null, leave out `stream`, and set apoc.export.file.enabled=true.

CALL apoc.export.csv.query(
  "CALL planar.match.stream('grid', '(a)-[{kv: 400}]->(b)-[{kv: 132}]->(c)') YIELD binding
   RETURN binding.a.name AS a, binding.b.name AS b, binding.c.name AS c ORDER BY a",
  null, {stream: true, quotes: 'none'})
YIELD data
UNWIND split(trim(data), '\n') AS line
RETURN line;
// => a,b,c
// => Ash,Cedar,Elm
// => Birch,Cedar,Elm
