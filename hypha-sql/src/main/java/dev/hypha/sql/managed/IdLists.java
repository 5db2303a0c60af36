package dev.hypha.sql.managed;

import dev.hypha.sql.model.Product;
import java.util.Arrays;

/** Any number of ids as one bind parameter. */
final class IdLists {
    private IdLists() {}

    static String contains(Product product, String column) {
        return column + (product == Product.SQLITE ? " IN (SELECT value FROM json_each(?))" : " = ANY(?::bigint[])");
    }

    static Object value(Product product, int[] ids) {
        return product == Product.SQLITE
                ? Arrays.toString(ids)
                : Arrays.stream(ids).asLongStream().toArray();
    }
}
