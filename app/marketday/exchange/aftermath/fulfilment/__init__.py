"""What happens to contracts once they are made: deliveries, disputes and annulments."""
