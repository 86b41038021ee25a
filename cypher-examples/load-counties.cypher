// Loads the US counties and their borders, and projects them as the graph 'counties'. Running it again does no harm.
// The folder data/us-counties must be in Neo4j's import folder.

CREATE CONSTRAINT county_fips IF NOT EXISTS FOR (county:County) REQUIRE county.fips IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///us-counties/counties.csv' AS row
MERGE (county:County {fips: row.id})
SET county.name = row.name, county.state = row.state,
    county.location = point({longitude: toFloat(row.lon), latitude: toFloat(row.lat)});

LOAD CSV WITH HEADERS FROM 'file:///us-counties/borders.csv' AS row
MATCH (a:County {fips: row.source})
MATCH (b:County {fips: row.target})
MERGE (a)-[:BORDERS]->(b);

CALL planar.graph.drop('counties', false) YIELD graphName FINISH;

CALL planar.graph.project('counties', 'County', 'BORDERS',
  {nodeProperties: ['name', 'state', 'location'], onChange: 'refresh'})
YIELD nodeCount, edgeCount;
// => 3231, 8944
