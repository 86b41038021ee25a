// Loads a CSV file with one edge on each line, and projects it as the graph 'grid'. The sample is a made-up power grid.
// For your own file, put it in Neo4j's import folder and change the file name, the columns, the label and the type.

CREATE CONSTRAINT substation_name IF NOT EXISTS FOR (station:Substation) REQUIRE station.name IS UNIQUE;

// The quote as field terminator makes LOAD CSV pass each line on as it is. planar.csv.rows finds the separator and the header,
// trims the cells, and checks the whole file before it gives a row. Identical rows make one line, so the script can
// run twice; to keep double circuits apart, add a column that numbers them to the MERGE.
LOAD CSV FROM 'file:///samples/lines.csv' AS line FIELDTERMINATOR '"'
WITH collect(line) AS lines
CALL planar.csv.rows(lines, ['source', 'target'], ['kv']) YIELD row
MERGE (a:Substation {name: row.source})
MERGE (b:Substation {name: row.target})
FOREACH (kv IN [value IN [row.kv] WHERE value IS NOT NULL] | MERGE (a)-[:LINE {kv: kv}]->(b))
MERGE (a)-[:LINE]->(b);

// A file may have no voltages, and only a property that the database knows can be projected.
CALL db.propertyKeys() YIELD propertyKey WHERE propertyKey IN ['kv']
WITH collect(propertyKey) AS properties
CALL planar.graph.project('grid', 'Substation', 'LINE', {relationshipProperties: properties, ifExists: 'replace'})
YIELD nodeCount, edgeCount
RETURN nodeCount, edgeCount;
// => 9, 12
