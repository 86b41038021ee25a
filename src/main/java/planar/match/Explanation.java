package planar.match;

import java.math.BigInteger;

/** What a query would do. {@code plan} is text for people, and may name pattern nodes. */
public record Explanation(int nodeCount, BigInteger symmetries, int diameter, String plan) {}
