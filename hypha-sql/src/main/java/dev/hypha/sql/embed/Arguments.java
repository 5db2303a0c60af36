package dev.hypha.sql.embed;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The values for the {@code ?} marks of a text, counted from 1. */
public interface Arguments {
    @Nullable
    Object value(int index) throws SQLException;

    /** Sets one on another statement, in just the way that it was set. */
    void bind(int index, PreparedStatement target, int targetIndex) throws SQLException;
}
