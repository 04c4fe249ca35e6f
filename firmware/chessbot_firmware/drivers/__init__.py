"""One class for each part that is wired to the ESP32."""
