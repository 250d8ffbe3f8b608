package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.Downloads;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/netlist-samples")
@Tag(name = "Simulations")
final class NetlistSampleApi {
    record NetlistSample(
            String key,
            String title,
            String description,
            @Schema(description = "What the size counts") String unit,
            int leastSize,
            int defaultSize,
            int greatestSize) {}

    static String generate(String key, @Nullable Integer size, boolean operatingPointOnly) {
        try {
            SampleCircuit sample = SampleCircuit.named(key);
            return sample.netlist(size == null ? sample.defaultSize : size, operatingPointOnly);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    @GetMapping
    @Operation(summary = "List the sample circuits")
    List<NetlistSample> list() {
        return Arrays.stream(SampleCircuit.values())
                .map(s -> new NetlistSample(
                        s.toString(), s.title, s.description, s.unit, s.leastSize, s.defaultSize, s.greatestSize))
                .toList();
    }

    @GetMapping("/{key}")
    @Operation(summary = "Generate a sample's netlist at any size")
    ResponseEntity<String> netlist(
            @PathVariable String key,
            @RequestParam(required = false) @Nullable Integer size,
            @RequestParam(defaultValue = "false") boolean operatingPointOnly) {
        String text = generate(key, size, operatingPointOnly);
        return Downloads.attachment(key, ".cir", MediaType.TEXT_PLAIN).body(text);
    }
}
