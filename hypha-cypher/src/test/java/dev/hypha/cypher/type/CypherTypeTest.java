package dev.hypha.cypher.type;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CypherTypeTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            number, INTEGER | FLOAT
            FLOAT! | bool!, BOOLEAN NOT NULL | FLOAT NOT NULL
            ANY<STRING | NULL>, STRING
            INT NOT NULL ARRAY LIST, LIST<LIST<INTEGER NOT NULL>>
            LIST<INT> | LIST<NUMBER> | LIST<STRING>, LIST<INTEGER | FLOAT> | LIST<STRING>
            LIST<INT> | LIST, LIST<ANY>
            TIMESTAMP WITH TIME ZONE, ZONED DATETIME
            ANY VALUE NOT NULL, ANY NOT NULL
            NULL NOT NULL, NOTHING
            """)
    void readsBackItsOwnSpelling(String written, String normal) {
        CypherType type = CypherType.parse(written);
        assertThat(type)
                .hasToString(normal)
                .isEqualTo(CypherType.parse(normal))
                .hasSameHashCodeAs(CypherType.parse(normal));
    }

    @Test
    void makesFloatsOnlyWhereIntegersDoNotFit() {
        assertThat(CypherType.FLOAT.coerce(1L)).isEqualTo(1.0);
        assertThat(CypherType.NUMBER.coerce(1L)).isEqualTo(1L);
        assertThat(CypherType.parse("LIST<FLOAT>").coerce(List.of(1L, 2.0))).isEqualTo(List.of(1.0, 2.0));
        assertThat(CypherType.STRING.coerce(1L)).isEqualTo(1L);
    }
}
