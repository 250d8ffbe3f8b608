package org.circuitlu.web.ground.exports;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.ground.http.Downloads;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import tools.jackson.databind.json.JsonMapper;

/**
 * A kind of export file: a zip archive whose {@code manifest.json} has a {@code format} and a {@code formatVersion}.
 *
 * @param contents a plural noun, such as "runs"
 * @param members the only other names that are unpacked, so that none can lead out of the folder
 */
public record ExportFormat(String contents, int version, Pattern members) {
    static final String MANIFEST = "manifest.json";

    /** Adds the entries that follow the manifest. */
    @FunctionalInterface
    public interface Members {
        void addTo(ZipOutputStream zip) throws IOException;
    }

    /** The manifest's {@code format}. */
    public String name() {
        return "circuitlu-" + contents;
    }

    /** A manifest that names this format, and has nothing else yet. */
    public Map<String, Object> newManifest() {
        Map<String, Object> manifest = new LinkedHashMap<>();
        manifest.put("format", name());
        manifest.put("formatVersion", version);
        return manifest;
    }

    /** What the names of one job's files start with. */
    public String folderOf(long id) {
        return contents + "/" + id + "/";
    }

    /** The file as a download, named after the one thing in it if there is only one. */
    public ResponseEntity<StreamingResponseBody> download(List<String> names, Object manifest, Members rest) {
        String stem = names.size() == 1 ? names.get(0) : "circuitlu";
        return Downloads.attachment(stem, "-" + contents + ".zip", MediaType.parseMediaType("application/zip"))
                .body(out -> {
                    ZipOutputStream zip = new ZipOutputStream(out);
                    zip.setLevel(Deflater.BEST_SPEED);
                    zip.putNextEntry(new ZipEntry(MANIFEST));
                    zip.write(
                            JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
                    rest.addTo(zip);
                    // Only now: an archive that was cut short must not get the directory that makes it look whole.
                    zip.close();
                });
    }

    boolean has(String member) {
        return member.equals(MANIFEST) || members.matcher(member).matches();
    }
}
