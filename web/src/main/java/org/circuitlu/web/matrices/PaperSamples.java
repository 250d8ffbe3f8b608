package org.circuitlu.web.matrices;

import java.io.InputStream;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.ClassPathResource;

/** The paper's 10 × 10 example, from samples/matrices. */
@Configuration(proxyBeanMethods = false)
final class PaperSamples {
    @Bean
    @Order(1)
    MatrixSample paperExample() {
        return file(
                "paper-example",
                "The paper's example",
                "10 × 10, small enough to follow by hand. Natural order gives the paper's figures.");
    }

    @Bean
    @Order(2)
    MatrixSample paperExampleRepivot() {
        return file(
                "paper-example-repivot",
                "The re-pivoting twin",
                "A(6,6) is tiny. Run after the example as a sequence, in natural order, it fails a pivot check.");
    }

    private static MatrixSample file(String key, String title, String description) {
        return new MatrixSample(key, title, description, () -> {
            try (InputStream in = new ClassPathResource("samples/matrices/" + key + ".mtx").getInputStream()) {
                return MatrixContent.of(MatrixFiles.read(in).matrix());
            }
        });
    }
}
