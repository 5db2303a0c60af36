package dev.hypha.sql.tree;

import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A piece of SQL with the values that are bound in it. It knows when it needs brackets. */
public final class Sql {
    public static final Sql TRUE = atom("TRUE").present();
    public static final Sql FALSE = atom("FALSE").present();
    public static final Sql NULL = atom("NULL");

    /** No name or literal holds a NUL, so these two marks cannot be mistaken. */
    private static final String VALUE = "\0v";

    static final String LINE = "\0n";

    private static final int LONGEST = 500_000;
    private static final int LONGEST_INLINED = 5_000_000;
    private static final int LONGEST_ON_ONE_LINE = 100;

    private enum Level {
        ATOM,
        OPERATOR,
        DISJUNCTION
    }

    private final String text;
    private final List<Object> values;
    private final Level level;
    private final boolean present;

    /** The characters that it gains when a database replaces the columns of subqueries with their expressions. */
    private final long hidden;

    private Sql(String text, List<Object> values, Level level, boolean present) {
        this(text, values, level, present, 0);
    }

    private Sql(String text, List<Object> values, Level level, boolean present, long hidden) {
        if (text.length() > LONGEST) {
            throw new Untranslatable("a statement of more than " + LONGEST + " characters");
        } else if (hidden > LONGEST_INLINED) {
            throw new Untranslatable("values that are built on each other too many times");
        }
        this.hidden = hidden;
        this.text = text;
        this.values = values;
        this.level = level;
        this.present = present;
    }

    /** Text that needs no brackets, such as a quoted name or a literal. */
    public static Sql atom(String text) {
        return new Sql(plain(text), List.of(), Level.ATOM, false);
    }

    /** The name of a subquery's column, for which a database may put in the value again. */
    public static Sql column(String name, Sql value) {
        return new Sql(plain(name), List.of(), Level.ATOM, value.present, value.inlinedLength());
    }

    /** Text with an operator in it that binds more tightly than AND. */
    public static Sql operation(String text) {
        return new Sql(plain(text), List.of(), Level.OPERATOR, false);
    }

    /** A bind parameter. */
    public static Sql value(Object value) {
        return new Sql(VALUE, List.of(value), Level.ATOM, true);
    }

    /**
     * Fills a template, which must not come from a user. {@code #0} is the first argument as it is, and {@code @0} the
     * same in brackets if it needs them. An argument that is not {@code Sql} is an atom.
     */
    public static Sql of(String template, Object... arguments) {
        if (template.equals("#0")) {
            return part(arguments[0]);
        }
        StringBuilder text = new StringBuilder();
        List<Object> values = new ArrayList<>();
        long hidden = 0;
        for (int i = 0; i < template.length(); i++) {
            char mark = template.charAt(i);
            if ((mark == '#' || mark == '@')
                    && i + 1 < template.length()
                    && Character.isDigit(template.charAt(i + 1))) {
                Sql part = part(arguments[template.charAt(++i) - '0']);
                text.append(mark == '@' && part.level != Level.ATOM ? "(" + part.text + ")" : part.text);
                values.addAll(part.values);
                hidden += part.hidden;
            } else {
                text.append(mark == '\n' ? LINE : mark);
            }
        }
        return new Sql(text.toString(), values, levelOf(template), false, hidden);
    }

    public static Sql list(List<Sql> parts) {
        return join(", ", parts);
    }

    public static Sql join(String separator, List<Sql> parts) {
        return new Sql(
                parts.stream().map(part -> part.text).collect(Collectors.joining(separator.replace("\n", LINE))),
                parts.stream().flatMap(part -> part.values.stream()).toList(),
                parts.size() == 1 ? parts.getFirst().level : Level.OPERATOR,
                false,
                parts.stream().mapToLong(part -> part.hidden).sum());
    }

    public static Sql and(Sql... operands) {
        return and(List.of(operands));
    }

    public static Sql and(List<Sql> operands) {
        return and(" AND ", operands);
    }

    static Sql and(String separator, List<Sql> operands) {
        List<Sql> kept = operands.stream()
                .filter(operand -> !operand.equals(TRUE))
                .map(operand -> operand.level == Level.DISJUNCTION ? of("@0", operand) : operand)
                .distinct()
                .toList();
        return kept.isEmpty() ? TRUE : kept.equals(List.of(FALSE)) ? FALSE : join(separator, kept);
    }

    public static Sql or(Sql... operands) {
        return or(List.of(operands));
    }

    public static Sql or(List<Sql> operands) {
        List<Sql> kept =
                operands.stream().filter(operand -> !operand.equals(FALSE)).toList();
        if (kept.size() <= 1) {
            return kept.isEmpty() ? FALSE : kept.getFirst();
        }
        Sql joined = join(" OR ", kept);
        return new Sql(joined.text, joined.values, Level.DISJUNCTION, false, joined.hidden);
    }

    public Sql not() {
        return equals(TRUE) ? FALSE : equals(FALSE) ? TRUE : of("NOT @0", this);
    }

    public Sql isNull() {
        return present ? FALSE : of("@0 IS NULL", this).present();
    }

    public Sql isNotNull() {
        return present ? TRUE : of("@0 IS NOT NULL", this).present();
    }

    /** This where the condition is true, and null elsewhere. */
    public Sql when(Sql condition) {
        return condition.equals(TRUE) ? this : of("CASE WHEN #0 THEN #1 END", condition, this);
    }

    /** The same, known never to be null. */
    public Sql present() {
        return presentIf(true);
    }

    public Sql presentIf(boolean known) {
        return new Sql(text, values, level, known, hidden);
    }

    public boolean isPresent() {
        return present;
    }

    /** A statement in brackets: on one line if it is short, and otherwise indented. */
    public Sql nested() {
        String inner = text.length() <= LONGEST_ON_ONE_LINE
                ? text.replaceAll(LINE + " *", " ")
                : LINE + "  " + text.replace(LINE, LINE + "  ") + LINE;
        return new Sql("(" + inner + ")", values, Level.ATOM, false, hidden);
    }

    public boolean hasSubquery() {
        return text.contains("SELECT ");
    }

    /** The alias of a table in a FROM clause. */
    String lastWord() {
        return text.substring(text.lastIndexOf(' ') + 1);
    }

    public int length() {
        return text.length();
    }

    /** The length that a database's planner may have to work on. */
    public long inlinedLength() {
        return text.length() + hidden;
    }

    public boolean endsWith(String suffix) {
        return level == Level.ATOM && text.endsWith(suffix);
    }

    public List<Object> values() {
        return values;
    }

    /** The text, with each value spelled by a function. */
    public String print(Function<Object, String> spelling) {
        String[] pieces = text.replace(LINE, "\n").split(VALUE, -1);
        StringBuilder printed = new StringBuilder(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
            printed.append(spelling.apply(values.get(i - 1))).append(pieces[i]);
        }
        return printed.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sql sql && sql.text.equals(text) && sql.values.equals(values);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    private static Sql part(Object argument) {
        return argument instanceof Sql sql ? sql : atom(argument.toString());
    }

    private static String plain(String text) {
        if (!ValueJson.isPlainText(text)) {
            throw new Untranslatable("a name that holds a NUL or half a surrogate pair");
        }
        return text;
    }

    private static Level levelOf(String template) {
        if (template.startsWith("CASE ") && template.endsWith(" END")) {
            return Level.ATOM;
        }
        Level level = Level.ATOM;
        int depth = 0;
        for (int i = 0; i < template.length(); i++) {
            char character = template.charAt(i);
            depth += character == '(' || character == '[' ? 1 : character == ')' || character == ']' ? -1 : 0;
            if (depth == 0 && template.startsWith(" OR ", i)) {
                return Level.DISJUNCTION;
            } else if (depth == 0 && character == ' ') {
                level = Level.OPERATOR;
            }
        }
        return level;
    }
}
