package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The user's choices of columns and types, as they apply to each table. One that applies to none is an error. */
final class Options {
    private final ImportRequest request;
    private final Set<Object> used = new HashSet<>();

    /** A column, or -1, and the label of an end's nodes, or the empty string. */
    record Picked(int column, String target) {}

    Options(ImportRequest request) {
        this.request = request;
    }

    /** {@code names} are the table's labels or type, and the stem of its file. */
    Picked pick(List<ImportRequest.Choice> choices, Table table, List<String> names) {
        Picked picked = new Picked(-1, "");
        boolean owned = false;
        for (ImportRequest.Choice choice : choices) {
            boolean own = names.contains(choice.owner());
            int column = choice.column().isEmpty() ? -1 : find(table, choice.column());
            if (own && column < 0 && !choice.column().isEmpty()) {
                throw invalid(table.name() + " has no column '" + choice.column() + "'. Its columns are "
                        + String.join(", ", table.headings()));
            } else if (own
                    || (choice.owner().isEmpty()
                            && (column >= 0 || choice.column().isEmpty()))) {
                used.add(choice);
                picked = own || !owned ? new Picked(column, choice.target()) : picked;
                owned |= own;
            }
        }
        return picked;
    }

    /** The type that was given for a column, or the empty string. */
    String type(Table table, int column) {
        for (Map.Entry<String, String> given : request.types.entrySet()) {
            if (find(table, given.getKey()) == column) {
                if (FieldType.named(given.getValue().replaceFirst("\\[]$", "")) == null) {
                    throw invalid("There is no type called " + given.getValue() + ". " + FieldType.CHOICES);
                }
                used.add(given.getKey());
                return given.getValue();
            }
        }
        return "";
    }

    private static int find(Table table, String name) {
        List<String> headings = table.headings();
        return headings.contains(name)
                ? headings.indexOf(name)
                : IntStream.range(0, headings.size())
                        .filter(column -> Headings.same(headings.get(column), name))
                        .findFirst()
                        .orElse(-1);
    }

    void requireAllUsed() {
        List<ImportRequest.Choice> choices = new ArrayList<>(request.keys);
        choices.addAll(request.starts);
        choices.addAll(request.ends);
        for (ImportRequest.Choice choice : choices) {
            if (!used.contains(choice)) {
                throw invalid("No file with a plain header has "
                        + (choice.owner().isEmpty()
                                ? "the key or end column '" + choice.column() + "'"
                                : "the label or type " + choice.owner()));
            }
        }
        for (String column : request.types.keySet()) {
            if (!used.contains(column)) {
                throw invalid("No file with a plain header has the property column '" + column + "'");
            }
        }
    }

    static CypherException invalid(String message) {
        return new CypherException(ErrorCode.INVALID_INPUT, message);
    }
}
