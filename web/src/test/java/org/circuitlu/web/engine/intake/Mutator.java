package org.circuitlu.web.engine.intake;

import java.util.Arrays;
import java.util.Random;

/** Damages a file in one to four places, in the ways that disks, editors and faulty writers do. */
final class Mutator {
    private static final String[] TOKENS =
            ("0~1~-1~2000000000~4294967297~99999999999999999999~1e400~nan~.~e~-~+~,~;~ ~\t~\n~\r"
                            + "~%~#~\"~(~)~j~\0~\302\240~\377\376~0 0 0\n~complex~pattern~symmetric~array~vector~row,col\n"
                            + "~\377\377\377\177~\377\377\377\377~\0\0\0\200~\0\0\0\0~\0\0\0\100")
                    .split("~");

    private Mutator() {}

    static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = original;
        for (int left = random.nextInt(3) == 0 ? 2 + random.nextInt(3) : 1; left > 0 && bytes.length > 0; left--) {
            bytes = mutateOnce(bytes, random);
        }
        return bytes;
    }

    private static byte[] mutateOnce(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length);
        int span = 1 + random.nextInt(random.nextBoolean() ? 2 : 40);
        int from = random.nextInt(bytes.length);
        byte[] token = Samples.bytes(TOKENS[random.nextInt(TOKENS.length)]);
        return switch (random.nextInt(9)) {
            case 0 -> splice(bytes, at, 1, (byte) (bytes[at] ^ (1 << random.nextInt(8))));
            case 1 -> splice(bytes, at, 1, (byte) random.nextInt(256));
            case 2 -> splice(bytes, at, 1, (byte) ('0' + random.nextInt(10)));
            case 3 -> splice(bytes, at, span);
            case 4 -> splice(bytes, at, 0, token);
            case 5 -> splice(bytes, at, token.length, token);
            case 6 -> splice(bytes, at & ~3, token.length, token);
            case 7 -> splice(bytes, at, 0, Arrays.copyOfRange(bytes, from, Math.min(from + span, bytes.length)));
            default -> Arrays.copyOf(bytes, at);
        };
    }

    private static byte[] splice(byte[] bytes, int at, int removed, byte... inserted) {
        byte[] rest = Arrays.copyOfRange(bytes, Math.min(at + removed, bytes.length), bytes.length);
        return MatFiles.join(Arrays.copyOf(bytes, at), inserted, rest);
    }
}
