package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.Values;
import dev.hypha.cypher.value.VirtualEntity;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Calls a {@link Builtin} once its arguments have passed what its declaration asks of them. */
final class BuiltinFunction implements ScalarFunction {
    private final Builtin builtin;
    private final Signature signature;
    private final boolean handlesNull;

    BuiltinFunction(Builtin builtin) {
        this.builtin = builtin;
        this.signature = Signature.parse(builtin.signature());
        this.handlesNull = builtin.handlesNull();
    }

    @Override
    public @Nullable Object apply(@Nullable Object[] arguments, FunctionContext context) {
        for (int index = 0; index < arguments.length && !handlesNull; index++) {
            if (arguments[index] == null) {
                return null;
            }
        }
        for (int index = 0; index < arguments.length; index++) {
            CypherType expected = signature.parameters().get(index);
            if (!expected.mayBe(ValueKind.of(arguments[index]))) {
                Object answer =
                        arguments[index] instanceof VirtualEntity entity && builtin instanceof GraphFunction function
                                ? function.of(entity)
                                : null;
                if (answer != null) {
                    return answer;
                }
                throw CypherException.type(
                        name() + "() expects " + expected + ", but got " + Values.describeWithType(arguments[index]));
            }
        }
        return builtin.compute(new Arguments(name(), arguments, context));
    }

    @Override
    public String name() {
        return signature.name();
    }

    @Override
    public boolean isDeterministic() {
        return builtin.isDeterministic();
    }

    @Override
    public boolean isBuiltIn() {
        return true;
    }

    @Override
    public @Nullable DoubleUnaryOperator onFloat() {
        return builtin instanceof NumericFunction numeric && numeric.mapsFloats() ? numeric : null;
    }

    @Override
    public boolean readsGraph() {
        return builtin.readsGraph();
    }

    @Override
    public List<CypherType> parameterTypes() {
        return signature.parameters();
    }

    @Override
    public int requiredArguments() {
        return signature.required();
    }

    @Override
    public CypherType resultType() {
        return signature.result();
    }

    @Override
    public String toString() {
        return name();
    }
}
