package dev.hypha.cypher.function;

import dev.hypha.cypher.temporal.InstantBuilder;
import dev.hypha.cypher.temporal.InstantType;
import dev.hypha.cypher.temporal.Truncation;
import dev.hypha.cypher.value.Temporals;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One of the functions that every type of instant has: {@code date}, {@code date.truncate}, {@code date.statement}. */
record InstantFunction(InstantType type, Form form) implements Builtin {
    /** What a function does with its type. The last three read a clock. */
    enum Form {
        MAKE,
        TRUNCATE,
        TRANSACTION,
        STATEMENT,
        REALTIME
    }

    static Builtin[] all() {
        List<Builtin> all = new ArrayList<>();
        for (InstantType type : InstantType.values()) {
            for (Form form : Form.values()) {
                all.add(new InstantFunction(type, form));
            }
        }
        return all.toArray(new Builtin[0]);
    }

    static Temporal instant(Arguments arguments, int index) {
        if (arguments.value(index) instanceof Temporal instant) {
            return instant;
        }
        throw arguments.mistyped("a date, time or datetime", arguments.value(index));
    }

    @Override
    public String signature() {
        String rest = switch (form) {
            case MAKE -> "(input? :: ANY)";
            case TRUNCATE -> ".truncate(unit :: STRING, input? :: ANY, fields? :: MAP)";
            case TRANSACTION -> ".transaction(timezone? :: STRING | MAP)";
            case STATEMENT -> ".statement(timezone? :: STRING | MAP)";
            case REALTIME -> ".realtime(timezone? :: STRING | MAP)";
        };
        return String.join(" :: ", type.function().concat(rest), type.kind().spelling());
    }

    @Override
    public String description() {
        return switch (form) {
            case MAKE -> "The current value, or one from ISO 8601 text, a map of fields or another temporal value.";
            case TRUNCATE -> "The start of the unit that holds the input, with smaller fields set from a map.";
            case TRANSACTION -> "The value at the start of the transaction.";
            case STATEMENT -> "The value at the start of the statement.";
            case REALTIME -> "The value at the moment of the call.";
        };
    }

    @Override
    public boolean isDeterministic() {
        return form != Form.REALTIME;
    }

    @Override
    public Object compute(Arguments arguments) {
        FunctionContext context = arguments.context();
        try {
            return switch (form) {
                case MAKE -> make(arguments);
                case TRUNCATE ->
                    Truncation.truncate(
                            type,
                            arguments.string(0),
                            arguments.has(1)
                                    ? instant(arguments, 1)
                                    : context.statementTime().atZone(ZoneOffset.UTC),
                            arguments.has(2) ? (Map<?, ?>) arguments.value(2) : Map.of(),
                            context.statementTime());
                case TRANSACTION -> at(context.transactionTime(), arguments);
                case STATEMENT -> at(context.statementTime(), arguments);
                case REALTIME -> at(Instant.now(), arguments);
            };
        } catch (DateTimeException | ArithmeticException outOfRange) {
            throw arguments.outOfRange(outOfRange);
        }
    }

    private Temporal make(Arguments arguments) {
        if (!arguments.has(0)) {
            return at(arguments.context().statementTime(), arguments);
        }
        Object input = arguments.value(0);
        if (input instanceof String text) {
            return type.parse(text);
        }
        if (input instanceof Map<?, ?> fields) {
            return new InstantBuilder(type, fields, arguments.context().statementTime()).build();
        }
        if (input instanceof Temporal) {
            Map<String, Object> whole = Map.of(type.selector(), input);
            return new InstantBuilder(type, whole, arguments.context().statementTime()).build();
        }
        throw arguments.mistyped("a string, a map or a temporal value", input);
    }

    private Temporal at(Instant instant, Arguments arguments) {
        Object given = arguments.has(0) ? arguments.value(0) : "Z";
        Object zone = given instanceof Map<?, ?> map ? map.get("timezone") : given;
        if (zone instanceof String name) {
            return type.from(instant.atZone(Temporals.parseZone(name)));
        }
        throw arguments.mistyped("a time zone", given);
    }
}
