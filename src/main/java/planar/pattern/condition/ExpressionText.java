package planar.pattern.condition;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Writes an expression much as Cypher would, for plans and messages. A long one is cut short. */
public final class ExpressionText {
    private static final int MAX_LENGTH = 200;

    private final IntFunction<String> nodes;
    private final IntFunction<String> links;
    private final StringBuilder text = new StringBuilder();

    private ExpressionText(IntFunction<String> nodes, IntFunction<String> links) {
        this.nodes = nodes;
        this.links = links;
    }

    public static String of(Expression expression, IntFunction<String> nodes, IntFunction<String> links) {
        ExpressionText writer = new ExpressionText(nodes, links);
        writer.write(expression, false);
        return writer.text.length() > MAX_LENGTH
                ? writer.text.substring(0, MAX_LENGTH) + "..."
                : writer.text.toString();
    }

    private void write(Expression part, boolean nested) {
        if (text.length() > MAX_LENGTH) {
            return;
        }
        switch (part.op) {
            case CONSTANT -> text.append(CypherValues.text(part.value));
            case NODE -> text.append(nodes.apply(part.number()));
            case LINK -> text.append(links.apply(part.number()));
            case PROBE -> text.append('_');
            case FAR -> text.append("__");
            case ITEM -> text.append('x').append(part.number());
            case PROPERTY -> join("", part.operands, "", "." + part.name());
            case HAS -> join("", part.operands, "", ":" + Objects.requireNonNullElse(part.value, "%"));
            case AMONG -> join("", part.operands, "", " IN " + GivenSets.name(part.number()));
            case LIST -> join("[", part.operands, ", ", "]");
            case INDEX -> join("", part.operands, "[", "]");
            case JOINED -> joined(part);
            case STEP -> step(part);
            case COUNT -> join("COUNT { ", part.operands, ", ", " }");
            case SERVER_CALL -> serverCall((ServerFunction) Objects.requireNonNull(part.value), part);
            case CASE -> choice(part.operands);
            case REDUCE -> {
                join("reduce(x" + part.number() + " = ", part.operands.subList(0, 1), "", ", x" + (part.number() + 1));
                join(" IN ", part.operands.subList(1, 3), " | ", ")");
            }
            case NOT -> join(nested ? "(NOT " : "NOT ", part.operands, "", nested ? ")" : "");
            case IS_NULL -> join("", part.operands, "", " IS NULL");
            case ALL, ANY, NONE, SINGLE ->
                join(part.op.symbol + "(x" + part.number() + " IN ", part.operands, " WHERE ", ")");
            default -> {
                if (Character.isLowerCase(part.op.symbol.charAt(0))) {
                    join(part.op.symbol + "(", part.operands, ", ", ")");
                } else {
                    join(nested ? "(" : "", part.operands, " " + part.op.symbol + " ", nested ? ")" : "");
                }
            }
        }
    }

    private void serverCall(ServerFunction function, Expression call) {
        String name = function.name();
        if (function.field() != null) {
            join("", call.operands, "", name);
        } else {
            join(name + "(", call.operand(0).op == Op.LIST ? call.operand(0).operands : call.operands, ", ", ")");
        }
    }

    private void joined(Expression part) {
        boolean plain = part.operand(2).equals(Expression.TRUE);
        join("(", List.of(part.operand(0)), "", plain ? ")-" : ")-[_ WHERE ");
        join("", plain ? List.of() : List.of(part.operand(2)), "", plain ? "" : "]");
        join("->(", List.of(part.operand(1)), "", ")");
    }

    private void step(Expression part) {
        boolean plain = part.operand(1).equals(Expression.TRUE);
        String in = Arrow.IN.equals(part.value) ? "<-" : "-";
        String out = Arrow.OUT.equals(part.value) ? "->" : "-";
        join("(", part.operands.subList(0, 1), "", ")" + in + (plain ? out + "()" : "[_]" + out + "(__ WHERE "));
        join("", part.operands.subList(1, plain ? 1 : 2), "", plain ? "" : ")");
    }

    private void choice(List<Expression> parts) {
        text.append("CASE");
        for (int i = 0; i + 1 < parts.size(); i += 2) {
            join(" WHEN ", parts.subList(i, i + 2), " THEN ", "");
        }
        join(" ELSE ", parts.subList(parts.size() - 1, parts.size()), "", " END");
    }

    private void join(String before, List<Expression> parts, String between, String after) {
        text.append(before);
        for (int i = 0; i < parts.size() && text.length() <= MAX_LENGTH; i++) {
            text.append(i == 0 ? "" : between);
            write(parts.get(i), true);
        }
        text.append(after);
    }
}
