"""The throwaway exchange of `marketday demo`. Every trader and place in it is made up."""
