package org.circuitlu.web.matrices;

import java.io.IOException;
import java.io.InputStream;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.RightHandSides;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.engine.simulate.NetlistUpload;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.ground.tables.Names;
import org.springframework.stereotype.Component;
import org.springframework.web.multipart.MultipartFile;

/** Reads an uploaded file as a matrix, or as right-hand sides for a stored one. An empty reading chooses none. */
@Component
public final class UploadedFiles {
    /** How the API describes its field {@code reading}. */
    public static final String READING = "For a file that allows several readings: the name of one, as a refusal or"
            + " POST /api/matrices/readings lists them";

    private final MatrixStore store;
    private final Intake intake;
    private final Limits limits;

    UploadedFiles(MatrixStore store, Intake intake, Limits limits) {
        this.store = store;
        this.intake = intake;
        this.limits = limits;
    }

    MatrixFile matrix(MultipartFile file, String reading) throws IOException {
        try {
            return NetlistUpload.readMatrix(intake, file::getInputStream, Names.ofFile(file, "matrix"), reading);
        } catch (NetlistException e) {
            String message = NetlistSource.explain(e);
            throw e.isTooLarge() ? new TooLargeException(message) : new BadRequestException(message);
        } catch (IllegalArgumentException unclearArchive) {
            throw new BadRequestException(unclearArchive.getMessage() + " That can be done under Circuits.");
        }
    }

    /** In the order of the matrix's rows, where both have names. */
    public VectorFile rightHandSides(MultipartFile file, long matrixId, String reading) throws IOException {
        int rows = store.get(matrixId).facts().rows();
        try (InputStream in = file.getInputStream()) {
            VectorFile read = intake.readRightHandSides(in, Names.ofFile(file, "rhs"), rows, reading);
            Vectors vectors = read.vectors();
            if ((long) vectors.count() * vectors.length() > limits.entries()) {
                throw new TooLargeException("The " + vectors.count() + " right-hand sides have more than "
                        + limits.entries() + " values in all. Send fewer, or raise circuitlu.limits.entries.");
            }
            return RightHandSides.inOrderOf(store.rowLabels(matrixId), read);
        }
    }
}
