package dev.hypha.cypher.syntax;

import java.util.List;

/** One or more lists of clauses, joined by UNION if {@code distinct} and otherwise by UNION ALL. None is empty. */
public record QuerySyntax(List<List<ClauseSyntax>> branches, boolean distinct) {
    public static QuerySyntax of(List<ClauseSyntax> clauses) {
        return new QuerySyntax(List.of(clauses), false);
    }
}
