package io.sigdock.launcher;

import io.sigdock.api.Inventory;
import java.util.Optional;

/** One row of the inventory. */
record InventoryEntry(String name, String version, boolean deployed, String provides, Optional<String> problem)
        implements Inventory.Entry {
    static InventoryEntry stopped(String name, boolean deployed, String reason) {
        return new InventoryEntry(name, "", deployed, "", Optional.of("It " + reason + "."));
    }
}
