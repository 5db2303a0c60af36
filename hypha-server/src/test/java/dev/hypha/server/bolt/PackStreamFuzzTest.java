package dev.hypha.server.bolt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.fuzz.Findings;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Any bytes give a {@link Failure}, or values that read the same after they have been written. {@code scripts/fuzz
 * packstream} looks for more.
 */
public class PackStreamFuzzTest {
    public static void fuzzerTestOneInput(byte[] input) {
        long[] claimed = {0};
        List<Object> fields;
        try {
            fields = new PackReader(input, input.length, bytes -> claimed[0] += bytes)
                    .message()
                    .fields();
        } catch (Failure e) {
            assertThat(e.is(Status.INVALID_FORMAT) || e.is(Status.INVALID_REQUEST) || e.is(Status.TYPE_ERROR))
                    .isTrue();
            return;
        } finally {
            assertThat(claimed[0]).isLessThanOrEqualTo(256L * input.length);
        }
        PackWriter writer = new PackWriter();
        writer.message(PackWriter.RECORD, fields);
        ByteBuffer chunks = ByteBuffer.wrap(writer.out.take());
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int length; (length = chunks.getChar()) > 0; chunks.position(chunks.position() + length)) {
            message.write(chunks.array(), chunks.position(), length);
        }
        byte[] list = Arrays.copyOfRange(message.toByteArray(), 2, message.size());
        assertThat(new PackReader(list, list.length, _ -> {}).value(0)).isEqualTo(fields);
    }

    @TestFactory
    List<DynamicTest> survivesEachFindingAndItsMutations() throws IOException {
        return Findings.replay("packstream", PackStreamFuzzTest::mutate);
    }

    private static void mutate(byte[] original) {
        fuzzerTestOneInput(original);
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20_000; round++) {
            byte[] input = original.clone();
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                input[random.nextInt(input.length)] = (byte) random.nextInt();
            }
            fuzzerTestOneInput(round % 8 == 0 ? Arrays.copyOf(input, random.nextInt(input.length)) : input);
        }
    }
}
