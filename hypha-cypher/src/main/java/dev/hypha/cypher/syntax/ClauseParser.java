package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.syntax.ClauseSyntax.Edit;
import dev.hypha.cypher.syntax.ClauseSyntax.Item;
import dev.hypha.cypher.syntax.ClauseSyntax.Projection;
import dev.hypha.cypher.syntax.ClauseSyntax.SortItem;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses queries and their clauses. Which clauses may follow which is for the binder to say. */
final class ClauseParser {
    private static final List<String> KEYWORDS = List.of(
            "MATCH",
            "OPTIONAL",
            "WHERE",
            "UNWIND",
            "WITH",
            "RETURN",
            "ORDER",
            "LIMIT",
            "SKIP",
            "UNION",
            "CALL",
            "CREATE",
            "MERGE",
            "SET",
            "REMOVE",
            "DELETE",
            "DETACH",
            "FOREACH",
            "LOAD",
            "FINISH");

    private final Parser parser;
    private final Tokens tokens;

    ClauseParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    QuerySyntax query() {
        List<List<ClauseSyntax>> branches = new ArrayList<>();
        branches.add(clauses());
        boolean distinct = false;
        while (tokens.at("UNION")) {
            Position position = tokens.take().position();
            boolean all = !tokens.accept("DISTINCT") && tokens.accept("ALL");
            if (branches.size() > 1 && all == distinct) {
                throw CypherException.syntax(
                        "UNION and UNION ALL cannot be mixed; put one of them in CALL { }", position);
            }
            distinct = !all;
            branches.add(clauses());
        }
        return new QuerySyntax(branches, distinct);
    }

    CypherException expectedClause() {
        CypherException error = tokens.unexpected("a clause, such as MATCH or RETURN,");
        String word = tokens.peek().keyword();
        return CypherException.syntax(
                error.getMessage() + (KEYWORDS.contains(word) ? "" : Spelling.hint(word, KEYWORDS)), error.position());
    }

    /** What follows WITH, RETURN, or the YIELD of a SHOW command. */
    Projection projection() {
        boolean distinct = tokens.at("DISTINCT")
                && (tokens.peek(1).is("*") || parser.atoms.startsExpression(1))
                && tokens.accept("DISTINCT");
        boolean star = tokens.accept("*");
        List<Item> items = new ArrayList<>();
        if (!star || tokens.accept(",")) {
            do {
                items.add(item());
            } while (tokens.accept(","));
        }
        return paged(distinct, star, items);
    }

    private List<ClauseSyntax> clauses() {
        tokens.descend();
        List<ClauseSyntax> clauses = new ArrayList<>();
        for (ClauseSyntax clause = clause(); clause != null; clause = clause()) {
            clauses.add(clause);
        }
        if (clauses.isEmpty()) {
            throw expectedClause();
        }
        tokens.ascend();
        return clauses;
    }

    private @Nullable ClauseSyntax clause() {
        Position position = tokens.position();
        boolean optional = tokens.accept("OPTIONAL");
        if (tokens.accept("MATCH")) {
            List<PathSyntax> paths = parser.patterns.paths();
            skipHints();
            return new ClauseSyntax.Match(paths, parser.optionalWhere(), optional, position);
        }
        if (tokens.accept("CALL")) {
            return new CallParser(parser, tokens).call(optional, position);
        }
        if (optional) {
            throw tokens.unexpected("MATCH or CALL");
        }
        if (tokens.accept("WITH")) {
            return new ClauseSyntax.With(projection(), parser.optionalWhere(), position);
        }
        if (tokens.accept("RETURN")) {
            return new ClauseSyntax.Return(projection(), position);
        }
        if (tokens.accept("UNWIND")) {
            Term list = parser.expression();
            tokens.expect("AS");
            return new ClauseSyntax.Unwind(list, parser.variable(), position);
        }
        if (tokens.at("ORDER") || tokens.at("SKIP") || tokens.at("OFFSET") || tokens.at("LIMIT")) {
            return new ClauseSyntax.With(paged(false, true, List.of()), null, position);
        }
        if (tokens.accept("FINISH")) {
            return new ClauseSyntax.Finish(position);
        }
        return tokens.accept("LOAD") ? loadCsv(position) : writingClause(position);
    }

    private @Nullable ClauseSyntax writingClause(Position position) {
        if (tokens.accept("CREATE") || tokens.accept("INSERT")) {
            return new ClauseSyntax.Create(parser.patterns.paths(), position);
        }
        if (tokens.accept("MERGE")) {
            return merge(position);
        }
        if (tokens.at("SET") || tokens.at("REMOVE")) {
            boolean remove = tokens.take().is("REMOVE");
            return new ClauseSyntax.Update(edits(remove), remove, position);
        }
        boolean detach = tokens.accept("DETACH");
        if (detach || tokens.accept("NODETACH") || tokens.at("DELETE")) {
            tokens.expect("DELETE");
            return new ClauseSyntax.Delete(parser.expressions(), detach, position);
        }
        return tokens.accept("FOREACH") ? foreach(position) : null;
    }

    /** Hints say how Neo4j's planner should find the rows, and never which rows to find. */
    private void skipHints() {
        while (tokens.accept("USING")) {
            if (tokens.accept("JOIN", "ON")) {
                parser.expressions();
                continue;
            }
            if (!tokens.accept("SCAN")) {
                if (tokens.peek(1).is("INDEX") && !tokens.at("INDEX")) {
                    tokens.take();
                }
                tokens.expect("INDEX");
                if (!tokens.peek(1).is(":")) {
                    tokens.expect("SEEK");
                }
            }
            parser.variable();
            tokens.expect(":");
            tokens.name("a label or type");
            if (tokens.accept("(")) {
                parser.expressions();
                parser.atoms.close(")");
            }
        }
    }

    private Item item() {
        Position position = tokens.position();
        Term term = parser.expression();
        if (tokens.accept("AS")) {
            Term.Name alias = parser.variable();
            return new Item(term, alias.name(), true, alias.position());
        }
        Term named = term instanceof Term.MapProjection projection ? projection.subject() : term;
        return named instanceof Term.Name variable
                ? new Item(term, variable.name(), true, position)
                : new Item(term, tokens.textFrom(position), false, position);
    }

    private Projection paged(boolean distinct, boolean star, List<Item> items) {
        List<SortItem> order = new ArrayList<>();
        if (tokens.accept("ORDER")) {
            tokens.expect("BY");
            do {
                Term key = parser.expression();
                boolean ascending = tokens.accept("ASC") || tokens.accept("ASCENDING");
                order.add(new SortItem(key, !ascending && (tokens.accept("DESC") || tokens.accept("DESCENDING"))));
            } while (tokens.accept(","));
        }
        Term skip = tokens.accept("SKIP") || tokens.accept("OFFSET") ? parser.expression() : null;
        Term limit = tokens.accept("LIMIT") ? parser.expression() : null;
        return new Projection(distinct, star, items, order, skip, limit);
    }

    private ClauseSyntax loadCsv(Position position) {
        tokens.expect("CSV");
        boolean headers = tokens.accept("WITH", "HEADERS");
        tokens.expect("FROM");
        Term url = parser.expression();
        tokens.expect("AS");
        Term.Name row = parser.variable();
        Character separator = null;
        if (tokens.accept("FIELDTERMINATOR")) {
            if (tokens.peek().kind() != Token.Kind.STRING
                    || tokens.peek().text().length() != 1) {
                throw tokens.unexpected("a string of one character");
            }
            separator = tokens.take().text().charAt(0);
        }
        return new ClauseSyntax.LoadCsv(url, headers, separator, row, position);
    }

    private ClauseSyntax merge(Position position) {
        PathSyntax path = parser.patterns.path();
        List<List<Edit>> onCreate = new ArrayList<>();
        List<List<Edit>> onMatch = new ArrayList<>();
        while (tokens.accept("ON")) {
            boolean create = tokens.accept("CREATE");
            if (!create && !tokens.accept("MATCH")) {
                throw tokens.unexpected("CREATE or MATCH");
            }
            tokens.expect("SET");
            (create ? onCreate : onMatch).add(edits(false));
        }
        return new ClauseSyntax.Merge(path, onCreate, onMatch, position);
    }

    private List<Edit> edits(boolean remove) {
        List<Edit> edits = new ArrayList<>();
        do {
            edits.add(edit(remove));
        } while (tokens.accept(","));
        return edits;
    }

    private Edit edit(boolean remove) {
        Position start = tokens.position();
        Term target = parser.operators.operand();
        if (target instanceof Term.Name && tokens.accept("IS")) {
            target = new Term.Labelled(target, parser.labels.labels(), start);
        }
        boolean property = target instanceof Term.Property || target instanceof Term.Subscript;
        if (target instanceof Term.Labelled || (remove && property)) {
            return new Edit(target, null, false);
        }
        if (remove || !(property || target instanceof Term.Name)) {
            throw CypherException.syntax(
                    remove ? "REMOVE takes a property or labels" : "SET takes a property, a variable or labels", start);
        }
        boolean adds = !property && tokens.accept("+=");
        if (!adds) {
            tokens.expect("=");
        }
        return new Edit(target, parser.expression(), adds);
    }

    private ClauseSyntax foreach(Position position) {
        tokens.expect("(");
        Term.Name element = parser.variable();
        tokens.expect("IN");
        Term list = parser.expression();
        tokens.expect("|");
        List<ClauseSyntax> body = clauses();
        tokens.expect(")");
        return new ClauseSyntax.Foreach(element, list, body, position);
    }
}
