package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.syntax.PathSyntax.Element;
import dev.hypha.cypher.syntax.PathSyntax.Filler;
import dev.hypha.cypher.syntax.PathSyntax.Repetition;
import dev.hypha.cypher.syntax.PathSyntax.Selector;
import dev.hypha.cypher.token.Token;
import dev.hypha.cypher.token.Tokens;
import dev.hypha.cypher.value.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses path patterns. */
final class PatternParser {
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    private final Parser parser;
    private final Tokens tokens;

    PatternParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    List<PathSyntax> paths() {
        List<PathSyntax> paths = new ArrayList<>();
        do {
            paths.add(path());
        } while (tokens.accept(","));
        return paths;
    }

    PathSyntax path() {
        Position position = tokens.position();
        Term.Name variable = null;
        if (tokens.peek().isName() && tokens.peek(1).is("=")) {
            variable = parser.variable();
            tokens.take();
        }
        if (tokens.at("shortestPath") || tokens.at("allShortestPaths")) {
            return shortestPathFunction(variable, position);
        }
        return new PathSyntax(variable, selector(), elements(true), position);
    }

    /** A pattern inside an expression, where a {@code *} or {@code +} after a node is an operator. */
    PathSyntax chain() {
        Position position = tokens.position();
        return new PathSyntax(null, null, elements(false), position);
    }

    /** Whether a path comes next, where a clause could too. */
    boolean startsPath() {
        return switch (tokens.peek().keyword()) {
            case "(", "ANY", "ALL", "SHORTEST", "SHORTESTPATH", "ALLSHORTESTPATHS" -> true;
            default -> tokens.peek().isName() && tokens.peek(1).is("=");
        };
    }

    /** Whether a node, a relationship and another node start at this distance, where an expression could too. */
    boolean startsRelationshipChain(int distance) {
        if (!startsNode(distance)) {
            return false;
        }
        int next = tokens.skipBrackets(distance);
        next += tokens.peek(next).is("<") ? 1 : 0;
        if (!tokens.peek(next++).is("-")) {
            return false;
        }
        next = tokens.peek(next).is("[") ? tokens.skipBrackets(next) : next;
        if (!tokens.peek(next++).is("-")) {
            return false;
        }
        return tokens.peek(next).is(">") || tokens.peek(next).is("{") || startsNode(next);
    }

    private boolean startsNode(int distance) {
        if (!tokens.peek(distance).is("(")) {
            return false;
        }
        Token first = tokens.peek(distance + 1);
        if (first.is("IS") || first.is("WHERE")) {
            return true;
        }
        return switch ((first.isName() ? tokens.peek(distance + 2) : first).keyword()) {
            case ")", ":", "{", "IS", "WHERE" -> true;
            default -> false;
        };
    }

    private PathSyntax shortestPathFunction(Term.@Nullable Name variable, Position position) {
        Token function = tokens.take();
        tokens.expect("(");
        List<Element> elements = elements(false);
        tokens.expect(")");
        if (elements.size() != 3) {
            throw CypherException.syntax(
                    function.text() + " takes a pattern with one relationship; use SHORTEST for longer ones",
                    function.position());
        }
        // The variable is a list even where no length is written.
        if (elements.get(1) instanceof PathSyntax.Relationship hop && hop.repetition() == null) {
            Element once =
                    new PathSyntax.Relationship(hop.filler(), hop.direction(), new Repetition(1, 1), hop.position());
            elements = List.of(elements.getFirst(), once, elements.getLast());
        }
        return new PathSyntax(variable, new Selector(1, function.is("allShortestPaths"), true), elements, position);
    }

    /** Any k paths will do for {@code ANY k}, so it takes the shortest. {@code ALL} selects nothing. */
    private @Nullable Selector selector() {
        if (tokens.accept("ALL")) {
            boolean shortest = tokens.accept("SHORTEST");
            acceptPathWord();
            return shortest ? new Selector(1, true, false) : null;
        }
        if (tokens.accept("ANY")) {
            long count = tokens.accept("SHORTEST") ? 1 : pathCount();
            acceptPathWord();
            return new Selector(count, false, false);
        }
        if (!tokens.accept("SHORTEST")) {
            return null;
        }
        boolean counted = tokens.peek().kind() == Token.Kind.INTEGER;
        long count = pathCount();
        acceptPathWord();
        boolean groups = tokens.accept("GROUPS") || tokens.accept("GROUP");
        if (!counted && !groups) {
            throw tokens.unexpected("a number of paths, or GROUPS,");
        }
        return new Selector(count, groups, false);
    }

    private long pathCount() {
        if (tokens.peek().kind() != Token.Kind.INTEGER) {
            return 1;
        }
        Token token = tokens.take();
        long count = NumberLiterals.integer(token, false);
        if (count == 0) {
            throw CypherException.syntax("The number of paths must be at least 1", token.position());
        }
        return count;
    }

    private void acceptPathWord() {
        if (!tokens.accept("PATHS")) {
            tokens.accept("PATH");
        }
    }

    private List<Element> elements(boolean allowGroups) {
        List<Element> elements = new ArrayList<>(3);
        do {
            Element next = allowGroups && startsGroup() ? group() : node();
            if (!elements.isEmpty() && !repeats(elements.getLast()) && !repeats(next)) {
                throw CypherException.syntax("Expected a relationship or a comma before this pattern", next.position());
            }
            elements.add(next);
            while (next instanceof PathSyntax.Node && (tokens.at("-") || tokens.at("<", "-"))) {
                elements.add(relationship());
                elements.add(node());
            }
        } while (allowGroups && tokens.at("("));
        return elements;
    }

    private static boolean repeats(Element element) {
        return element instanceof PathSyntax.Group group && group.repetition() != null;
    }

    private boolean startsGroup() {
        return tokens.at("(")
                && (tokens.peek(1).is("(")
                        || (tokens.peek(1).isName() && tokens.peek(2).is("=")));
    }

    private Element group() {
        tokens.descend();
        Position position = tokens.take().position();
        PathSyntax path = path();
        if (path.selector() != null) {
            throw CypherException.syntax("A path selector cannot stand inside parentheses", path.position());
        }
        Term where = parser.optionalWhere();
        tokens.expect(")");
        tokens.ascend();
        return new PathSyntax.Group(path, where, quantifier(), position);
    }

    private Element node() {
        Position position = tokens.position();
        tokens.expect("(");
        Filler filler = new Filler(variable(), labels(), properties(), parser.optionalWhere());
        tokens.expect(")");
        return new PathSyntax.Node(filler, position);
    }

    private Element relationship() {
        Position position = tokens.position();
        boolean left = tokens.accept("<");
        tokens.expect("-");
        Filler filler = Filler.EMPTY;
        Repetition length = null;
        if (tokens.accept("[")) {
            Term.Name variable = variable();
            LabelSyntax types = tokens.accept(":") || tokens.accept("IS") ? parser.labels.types() : null;
            length = tokens.accept("*") ? length() : null;
            filler = new Filler(variable, types, properties(), parser.optionalWhere());
            tokens.expect("]");
        }
        tokens.expect("-");
        boolean right = tokens.accept(">");
        Direction direction = left == right ? Direction.BOTH : right ? Direction.OUTGOING : Direction.INCOMING;
        return new PathSyntax.Relationship(filler, direction, length != null ? length : quantifier(), position);
    }

    private Term.@Nullable Name variable() {
        if (!tokens.peek().isName()) {
            return null;
        }
        boolean keyword = switch (tokens.peek().keyword()) {
            case "IS" ->
                tokens.peek(1).isName()
                        ? !tokens.peek(1).is("IS")
                        : "!%($".contains(tokens.peek(1).text());
            case "WHERE" -> parser.atoms.startsExpression(1) && !tokens.peek(1).is("{");
            default -> false;
        };
        return keyword ? null : parser.variable();
    }

    private @Nullable LabelSyntax labels() {
        return tokens.accept(":") || tokens.accept("IS") ? parser.labels.labels() : null;
    }

    private @Nullable Term properties() {
        return tokens.at("{") ? parser.atoms.map() : tokens.at("$") ? parser.atoms.parameter() : null;
    }

    /** What follows the star of {@code [*1..3]}. */
    private Repetition length() {
        int min = bound(-1);
        if (tokens.accept("..")) {
            return new Repetition(min < 0 ? 1 : min, bound(UNBOUNDED));
        }
        return min < 0 ? new Repetition(1, UNBOUNDED) : new Repetition(min, min);
    }

    private @Nullable Repetition quantifier() {
        if (tokens.accept("+")) {
            return new Repetition(1, UNBOUNDED);
        }
        if (tokens.accept("*")) {
            return new Repetition(0, UNBOUNDED);
        }
        Position position = tokens.position();
        if (!tokens.accept("{")) {
            return null;
        }
        int min = bound(0);
        int max = tokens.accept(",") ? bound(UNBOUNDED) : min;
        tokens.expect("}");
        if (max < Math.max(min, 1)) {
            throw CypherException.syntax(
                    "A quantifier's upper bound must be at least 1 and at least its lower bound", position);
        }
        return new Repetition(min, max);
    }

    private int bound(int otherwise) {
        return tokens.peek().kind() == Token.Kind.INTEGER
                ? (int) Math.min(NumberLiterals.integer(tokens.take(), false), UNBOUNDED)
                : otherwise;
    }
}
