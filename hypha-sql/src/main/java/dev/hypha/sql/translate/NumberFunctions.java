package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The functions of numbers. */
final class NumberFunctions {
    private final Context context;
    private final Casts casts;
    private final Arithmetic arithmetic;

    NumberFunctions(Context context) {
        this.context = context;
        this.casts = context.casts;
        this.arithmetic = new Arithmetic(context);
    }

    /** Null if the function is not one of these. */
    @Nullable
    Value call(String name, List<Value> arguments) {
        String user = name + "()";
        Supplier<Sql> input = () -> casts.real(arguments.getFirst(), user);
        return switch (name) {
            case "rand" -> new Scalar(context.dialect.spell(Form.RANDOM).present(), Basic.FLOAT);
            case "abs" -> absolute(casts.expect(arguments.getFirst(), Basic.NUMBER, user));
            case "sign" ->
                new Scalar(context.dialect.cast(Sql.of("sign(#0)", input.get()), Basic.INTEGER), Basic.INTEGER);
            case "isNaN" -> Scalar.truth(Sql.FALSE.when(input.get().isNotNull()));
            case "ceil", "floor" -> real(context.dialect.cast(Sql.of(name + "(#0)", input.get()), Basic.FLOAT));
            // The fraction is exact, where adding a half first would round twice.
            case "round" ->
                arguments.size() > 1
                        ? null
                        : real(context.dialect.cast(
                                Sql.of("floor(#0) + CASE WHEN @0 - floor(#0) >= 0.5 THEN 1 ELSE 0 END", input.get()),
                                Basic.FLOAT));
            case "exp" -> within("exp(#0)", "@0 > 709", input.get(), user);
            case "sin", "cos", "tan", "atan" -> real(Sql.of(name + "(#0)", input.get()));
            case "atan2" -> real(Sql.of("atan2(#0, #1)", input.get(), casts.real(arguments.get(1), user)));
            case "degrees" -> real(Sql.of("@0 * #1", input.get(), casts.sql(new Constant(Math.toDegrees(1)))));
            case "radians" -> real(Sql.of("@0 * #1", input.get(), casts.sql(new Constant(Math.toRadians(1)))));
            case "haversin" -> real(Sql.of("(1 - cos(#0)) / 2", input.get()));
            case "sqrt" -> within("sqrt(#0)", "@0 < 0", input.get(), user);
            case "log" -> within("ln(#0)", "@0 <= 0", input.get(), user);
            case "log10" -> within("log10(#0)", "@0 <= 0", input.get(), user);
            case "asin", "acos" -> within(name + "(#0)", "abs(#0) > 1", input.get(), user);
            default -> null;
        };
    }

    private Value absolute(Value number) {
        return number.type() == Basic.NUMBER
                ? arithmetic.byKind(List.of(number), one -> absolute(one.getFirst()))
                : new Scalar(Sql.of("abs(#0)", context.dialect.typed(casts.sql(number), number.type())), number.type());
    }

    private Value within(String function, String outside, Sql input, String user) {
        return arithmetic.finite(Sql.of(function, input), Sql.of(outside, input), user + " is not finite", input);
    }

    private static Value real(Sql sql) {
        return new Scalar(sql, Basic.FLOAT);
    }
}
