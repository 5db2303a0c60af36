package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement.Keyword;
import dev.hypha.cypher.bound.Statement.NameKind;
import dev.hypha.cypher.bound.Statement.NameUse;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The parameters, clauses, labels, types and keys that a statement uses. */
final class Usage {
    private final Map<String, Position> parameters = new LinkedHashMap<>();
    private final Set<Keyword> keywords = EnumSet.noneOf(Keyword.class);
    private final Map<NameKind, Map<String, Position>> read = new EnumMap<>(NameKind.class);
    private final Map<NameKind, Set<String>> written = new EnumMap<>(NameKind.class);
    private int expressionDepth;
    private boolean writesOutsideBatches;

    Usage() {
        for (NameKind kind : NameKind.values()) {
            read.put(kind, new LinkedHashMap<>());
            written.put(kind, new HashSet<>());
        }
    }

    Typed parameter(String name, Position position) {
        parameters.putIfAbsent(name, position);
        return new Typed(new Expression.Parameter(name), CypherType.ANY);
    }

    void clause(Keyword keyword) {
        keywords.add(keyword);
    }

    void writingClause(Keyword keyword, Position position) {
        if (expressionDepth > 0) {
            throw CypherException.syntax("A subquery in an expression cannot write", position);
        }
        keywords.add(keyword);
        writesOutsideBatches = true;
    }

    void enterExpression() {
        expressionDepth++;
    }

    void leaveExpression() {
        expressionDepth--;
    }

    /** The batches commit on their own, so they could not see what the statement's own transaction had written. */
    void startBatches(Position position) {
        if (writesOutsideBatches) {
            throw CypherException.syntax("CALL { } IN TRANSACTIONS cannot follow a clause that writes", position);
        }
        keywords.add(Keyword.IN_TRANSACTIONS);
    }

    void endBatches() {
        writesOutsideBatches = false;
    }

    void reads(NameKind kind, String name, Position position) {
        Objects.requireNonNull(read.get(kind)).putIfAbsent(name, position);
    }

    void writes(NameKind kind, String name, Position position) {
        if (name.isEmpty() || name.indexOf('\0') >= 0) {
            throw new CypherException(
                    ErrorCode.INVALID_TOKEN_NAME,
                    "A label, type or key cannot be empty or hold a zero character",
                    position);
        }
        Objects.requireNonNull(written.get(kind)).add(name);
    }

    Map<String, Position> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    Set<Keyword> keywords() {
        return Collections.unmodifiableSet(keywords);
    }

    List<NameUse> namesOnlyRead() {
        List<NameUse> uses = new ArrayList<>();
        for (Map.Entry<NameKind, Map<String, Position>> ofKind : read.entrySet()) {
            Set<String> made = Objects.requireNonNull(written.get(ofKind.getKey()));
            for (Map.Entry<String, Position> use : ofKind.getValue().entrySet()) {
                if (!made.contains(use.getKey())) {
                    uses.add(new NameUse(ofKind.getKey(), use.getKey(), use.getValue()));
                }
            }
        }
        return List.copyOf(uses);
    }
}
