package org.circuitlu.web.reference;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import org.circuitlu.web.engine.Product;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class ApiReferenceTest {
    @Test
    void callsARouteUnderTheContentSecurityPolicy(Tab tab) {
        Page page = tab.open("/api/docs");
        Locator listing = page.locator(".opblock-get:has([data-path='/api/matrices'])");
        assertThat(listing).isVisible();
        tab.viewportScreenshots("api-reference");

        listing.locator(".opblock-summary-control").click();
        listing.getByText("Try it out").click();
        listing.getByText("Execute").click();
        assertThat(listing.locator(".live-responses-table")).containsText("\"total\"");
        tab.viewportScreenshots("api-reference-call");
        listing.locator(".opblock-summary-control").click();
    }

    @Test
    void describesTheRoutesOfTheContract(Http http) {
        JsonNode document = http.get("/api/openapi").expect(200).json();
        assertEquals(Product.version(), document.at("/info/version").asString());
        for (String path :
                List.of("/api/matrices", "/api/matrices/{id}/runs", "/api/runs/{id}", "/api/runs/{id}/trace")) {
            assertTrue(document.get("paths").has(path), path);
        }
    }
}
