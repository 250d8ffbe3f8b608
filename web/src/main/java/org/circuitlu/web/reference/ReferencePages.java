package org.circuitlu.web.reference;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import org.circuitlu.web.engine.Product;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** The page that shows the OpenAPI document, and that document's title. */
@Controller
final class ReferencePages {
    @GetMapping("/api/docs")
    String page() {
        return "reference/api-reference";
    }

    @Bean
    static OpenAPI openApi() {
        return new OpenAPI().info(new Info().title(Product.NAME).version(Product.version()));
    }
}
