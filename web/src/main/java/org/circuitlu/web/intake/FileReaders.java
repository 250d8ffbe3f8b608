package org.circuitlu.web.intake;

import java.io.IOException;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.ReadLimits;
import org.circuitlu.io.VectorFile;

/** Hands one decompressed file to the reader of its format. */
final class FileReaders {
    final ReadLimits limits;
    private final Unpacker unpacker;

    FileReaders(Unpacker unpacker, ReadLimits limits) {
        this.unpacker = unpacker;
        this.limits = limits;
    }

    MatrixFile readMatrix(Unpacker.Opened file) throws IOException {
        return MatrixFiles.read(file.stream(), limits);
    }

    VectorFile readVectors(Unpacker.Opened file, int length) throws IOException {
        return MatrixFiles.readVectors(file.stream(), length, limits);
    }
}
