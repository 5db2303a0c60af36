package dev.hypha.sql.jdbc;

import java.lang.reflect.Method;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** The {@link ParameterMetaData} of a statement whose parameters take any value. */
final class UntypedParameters extends Handler {
    private final int count;

    UntypedParameters(int count) {
        this.count = count;
    }

    public int getParameterCount() {
        return count;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "isNullable" -> ParameterMetaData.parameterNullable;
            case "isSigned" -> true;
            case "getPrecision", "getScale" -> 0;
            case "getParameterType" -> Types.OTHER;
            case "getParameterTypeName" -> "ANY";
            case "getParameterClassName" -> Object.class.getName();
            case "getParameterMode" -> ParameterMetaData.parameterModeIn;
            default -> super.otherwise(method, arguments);
        };
    }
}
