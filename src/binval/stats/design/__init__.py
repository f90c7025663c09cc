"""What a design can show: power and operating characteristics."""
