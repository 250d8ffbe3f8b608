package org.circuitlu.web.ground.owners;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
final class BinPages {
    @GetMapping("/bin")
    String bin() {
        return "owners/bin";
    }
}
